import { ParseError, println, scan, type Int } from "printbang";

// Every space is a place where `{:*}` could end, and only the last character rules them all out.
const line = `${"a b, ".repeat(Number(process.argv[2]) / 5)}-> x`;
let length = 0;
for (const attempt of [
  () => scan!<[string, string, Int]>("{:*} {} -> {}", line),
  // The message of this one tries `{:*}` in each field, to see whether to suggest it.
  () => scan!<[string, string, Int]>("{} {} -> {}", line),
]) {
  try {
    attempt();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    length += error.message.length;
  }
}
println!("{}", length > 0);
