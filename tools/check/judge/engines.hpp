// Which of our engines serves a format.
#pragma once

#include "tools/check/judge/case/case_player.hpp"

namespace funseqset::harness {

/// Gives the right answers, in near-linear time on any case.
EngineSpec answering_engine(const Format& format);
/// Tells whether a line is valid, in near-linear time on any case. Empty if a topology does.
Play checking_engine(const Format& format);

}  // namespace funseqset::harness
