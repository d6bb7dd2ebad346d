// A libFuzzer target that takes a second to build. Like a real one it logs marks and work, and
// explains a finding. What it does wrong follows from its file's name, and from $STAND_IN_FAULTS.
#include <pthread.h>
#include <sanitizer/lsan_interface.h>
#include <unistd.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <span>
#include <string_view>

namespace {

// NOLINTBEGIN(concurrency-mt-unsafe, *-non-const-global-variables, *-no-malloc)
std::string_view name;
void* volatile kept = nullptr;

std::string_view setting(const char* variable) {
  const char* const value = std::getenv(variable);
  return value ? value : "";
}

void log(const char* kind, std::string_view text) {
  const char* const path = std::getenv("FUNSEQSET_LOG");
  if (std::FILE* const file = path ? std::fopen(path, "a") : nullptr) {
    static_cast<void>(std::fprintf(file, "%s\t%.*s\n", kind, int(text.size()), text.data()));
    static_cast<void>(std::fclose(file));
  }
}

/// libFuzzer cannot see the difference, so its merge would not keep the mark. As in a real target,
/// only the first input that hits a mark names it.
__attribute__((no_sanitize("coverage"), noinline)) void log_unguided_mark(
    const std::uint8_t* four) {
  static bool named = false;
  const bool rare = four[0] == 'r' && four[1] == 'a' && four[2] == 'r' && four[3] == 'e';
  log(rare && !named ? "mark" : "nothing", "hidden");
  named = named || rare;
}

/// Leaves what LeakSanitizer sees if it looks while a thread starts. Each file `race-N` in the
/// working folder is good for one process.
void lose_a_race() {
  if (unlink("race-1") != 0 && unlink("race-2") != 0) return;
  static pthread_attr_t attributes;
  pthread_getattr_np(pthread_self(), &attributes);
  for (volatile char& byte :
       std::span(reinterpret_cast<volatile char*>(&attributes), sizeof attributes))
    byte = 0;
  __lsan_do_leak_check();
}

/// It fails as `symptom`, which shrinks to `cause` in `operation`.
int fail(const char* symptom, const char* cause, const char* operation) {
  if (!setting("FUNSEQSET_EXPLAIN").empty()) {
    std::printf(
        "# signature: %s\n# structure: Forest\n# operation: %s\nvertices 2\n%s 0 1\n"
        "save <script>document.title='run'</script>\n",
        cause, operation, operation);
    static_cast<void>(std::fflush(stdout));
    std::_Exit(0);
  }
  if (setting("FUNSEQSET_KNOWN").find(symptom) != std::string_view::npos)
    return log("known", symptom), -1;
  static_cast<void>(
      std::fprintf(stderr, "assertion failed: %s (FuzzerHash=exact)\nengine canary\n", symptom));
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** words) {  // NOLINT(*-identifier-naming)
  name = std::strrchr((*words)[0], '/') + 1;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const auto planted = [](const char* fault) {
    return setting("STAND_IN_FAULTS").find(fault) != std::string_view::npos;
  };
  if (name == "canary") return planted("blind") ? 0 : fail("canary", "canary", "cut");
  if (planted("broken")) std::_Exit(3);
  if (planted("idle")) std::_Exit(0);
  static unsigned inputs = 0;
  if (inputs++ % 1024 == 0) log("checked", name == "swarm_a" ? "A\t1\t10\t5" : "B\t1\t10\t7");
  if (inputs == 1) {
    lose_a_race();
    log("mark", "common");
    log("judged", "Boost.Graph\t3");
    for (const char* figures :
         {"A\t<cut>\tx\t5\t30\t40\t0", "A\t<cut>\tx\t6\t20\t9\t7", "A\t<cut>\tx\t900\t80\t9\t0"})
      log("cost", figures);
  }
  if (input == "giant") return log("unplayed", "too long"), -1;
  if (size == 4) log_unguided_mark(data);

  if (size == 0) return 0;
  if (planted("easy") && input[0] % 4 == 1)
    return fail(size % 2 == 0 ? "even" : "odd", "easy", "cut");
  if (planted("hard") && input == "hard") return fail("<b>hard</b>", "<b>hard</b>", "link");
  if (!input.starts_with("<img")) return 0;
  if (planted("leak")) {
    kept = std::malloc(8);
    kept = nullptr;
  }
  if (planted("memory")) kept = std::malloc(std::size_t{3} << 30U);
  if (planted("slow")) sleep(1);
  while (planted("hang")) kept = nullptr;
  return 0;
}
// NOLINTEND(concurrency-mt-unsafe, *-non-const-global-variables, *-no-malloc)
