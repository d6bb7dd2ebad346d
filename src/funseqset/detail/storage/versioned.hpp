// One version of a set of tables, and what it owes to others.
//
// A version that is copied from another starts by borrowing: it holds one count on its source, and
// none on any of the source's blocks. So a what-if touches no count but that one, and threads that
// branch from one version share nothing else that is written. A version settles, taking its counts
// and letting its source go, when it is first copied in turn, or after `loan_updates` updates. So
// it keeps at most one other version alive, which keeps none.
//
// The second and later versions that are made from one source are likely to be what-ifs, which are
// asked and dropped. While they borrow, they write small entries to journals (journal.hpp). Other
// threads may be reading those, so a version that is made from one of them enters them for itself.
//
// In `f = f.cut(u, v)` the source dies as the borrower takes its place. The assignment has both to
// itself, so it settles the borrower at once and folds its overlays into the blocks that it
// inherits. Otherwise every later read would go through them.
#pragma once

#include <atomic>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/storage/shared.hpp>
#include <funseqset/detail/storage/table.hpp>
#include <memory>
#include <utility>

namespace funseqset::detail {

inline constexpr std::uint32_t loan_updates = 16;
/// A version that has more is no mere what-if, and its journals would burden all that come of it.
inline constexpr std::uint32_t journal_updates = 3;

/// Copying it borrows each of its tables.
template <class T>
concept TableSet =
    std::default_initializable<T> && std::copy_constructible<T> && requires(T tables) {
      tables.for_each_table([](auto& /*table*/) {});
      tables.sharing = Sharing::none;
    };

/// Counts the settled versions that were copied from one another. The last of them knows that no
/// block is shared.
template <Object Observer>
class Family {
 public:
  Family() : members_(new Count<Observer>), member_(true) {}
  Family(const Family& relative) noexcept : members_(relative.members_) {}
  Family& operator=(const Family&) = delete;
  ~Family() {
    if (member_ && members_->release()) delete members_;
  }

  void join() noexcept {
    members_->retain();
    member_ = true;
  }
  [[nodiscard]] bool alone() const { return member_ && members_->unique(); }
  [[nodiscard]] const Count<Observer>& members() const { return *members_; }

 private:
  Count<Observer>* members_;
  bool member_ = false;
};

template <TableSet Tables, Object Observer>
class Versioned {
 public:
  /// The order matters: the tables' blocks are released before the family learns that they are.
  struct Version {
    Version() = default;
    explicit Version(Shared<Version, Observer>&& from)
        : family(from->family),
          tables(std::as_const(from->tables)),
          source(std::move(from)),
          in_debt(true) {}

    Family<Observer> family;
    Tables tables;
    Shared<Version, Observer> source;  // while it borrows
    std::uint32_t updates = 0;
    bool journals = false;  // whether it may have any
    std::atomic<bool> in_debt = false;
    std::atomic<bool> was_lent = false;
  };

  Versioned() = default;
  Versioned(const Versioned&) noexcept = default;
  Versioned(Versioned&&) noexcept = default;
  ~Versioned() = default;
  Versioned& operator=(const Versioned&) noexcept = default;
  Versioned& operator=(Versioned&& other) noexcept {
    version_ = std::move(other.version_);
    if (version_ && version_.unique() && version_->source && version_->source.unique()) {
      settle(*version_);
      version_->tables.for_each_table([](auto& table) { table.fold(); });
      // With no block shared, this allocates nothing.
      if (version_->journals && version_->family.alone()) close_journals(*version_, Sharing::none);
    }
    return *this;
  }

  explicit operator bool() const { return static_cast<bool>(version_); }
  const Tables& operator*() const { return version_->tables; }
  const Tables* operator->() const { return &version_->tables; }
  friend bool operator==(const Versioned&, const Versioned&) = default;
  [[nodiscard]] const Shared<Version, Observer>& version() const { return version_; }

  /// The tables, for one update, once no other handle has them. Their blocks may still be shared.
  Tables& own() {
    if (!version_) {
      version_ = Shared<Version, Observer>::make();
    } else if (!version_.unique()) {
      FUNSEQSET_REACH(version_->updates > 1 && version_->updates <= loan_updates,
                      "storage: a version is copied after several updates on loan");
      const bool what_if = lend(*version_);
      version_ = Shared<Version, Observer>::make(std::move(version_));
      version_->journals = what_if;
    }
    Version& mine = *version_;
    FUNSEQSET_REACH(mine.source && mine.updates == loan_updates, "storage: a loan runs out");
    if (mine.source && ++mine.updates > loan_updates) settle(mine);
    if (mine.journals && (!mine.source || mine.updates > journal_updates))
      close_journals(mine, Sharing::possible);
    mine.tables.sharing = mine.family.alone() ? Sharing::none
                          : mine.journals     ? Sharing::journalled
                                              : Sharing::possible;
    return mine.tables;
  }

 private:
  static void close_journals(Version& version, Sharing sharing) {
    version.tables.for_each_table([=](auto& table) { table.close_journal(sharing); });
    version.journals = false;
  }

  /// Settles it, and says whether it has been lent before. That is only a hint, so it is relaxed.
  static bool lend(Version& version) noexcept {
    before_atomic<Observer>(&version.was_lent);
    if (version.was_lent.load(std::memory_order_relaxed)) return true;
    settle(version);
    before_atomic<Observer>(&version.was_lent);
    version.was_lent.store(true, std::memory_order_relaxed);
    return false;
  }

  /// Of the threads that come here at once, one does the work. The others need not wait: until it
  /// is done it holds this version, and this version holds its source.
  ///
  /// Both orders are relaxed, because the flag only picks that thread, and the others read nothing
  /// that it writes. Whoever comes to own the version alone acquires its work through the count.
  static void settle(Version& version) noexcept {
    before_atomic<Observer>(&version.in_debt);
    if (!version.in_debt.load(std::memory_order_relaxed)) return;
    before_atomic<Observer>(&version.in_debt);
    if (!version.in_debt.exchange(false, std::memory_order_relaxed)) return;
    FUNSEQSET_ASSERT(version.source);
    version.family.join();
    version.tables.for_each_table([](auto& table) { table.settle(); });
    version.source = {};
  }

  Shared<Version, Observer> version_;
};

}  // namespace funseqset::detail
