#define FMT_HEADER_ONLY
#include <fmt/compile.h>
#include <unistd.h>

#include <string>
#include <vector>

int main(int argc, char** argv) {
  const std::string work = argv[1];
  const size_t count = std::stoul(argv[2]);
  const std::vector<std::string> words(argv + 3, argv + argc);
  static char buffer[2 * 65536];
  char* end = buffer;
  const auto flush = [&] {
    for (char* at = buffer; at < end;) {
      const ssize_t written = write(1, at, end - at);
      if (written < 0) _exit(1);
      at += written;
    }
    end = buffer;
  };
  const bool is_table = work == "table";
  for (size_t i = 0; i < count; i++) {
    if (is_table) {
      const std::string& word = words[i % words.size()];
      end = fmt::format_to(end, FMT_COMPILE("{:>8} {:<10} {:>10.2f} {:#06x}\n"), i, word, i * 0.37, i & 0xffff);
    } else {
      end = fmt::format_to(end, FMT_COMPILE("{:02x} "), (i * 7) & 255);
      if (i % 16 == 15) *end++ = '\n';
    }
    if (end - buffer >= 65536) flush();
  }
  flush();
}
