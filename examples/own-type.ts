// A class with a static `parse` can be read. What that throws is the reason to ask again.
import { input, println } from "printbang";

class Duration {
  readonly minutes: number;

  constructor(minutes: number) {
    this.minutes = minutes;
  }

  static parse(text: string): Duration {
    const [, hours, minutes] = /^(\d+)h([0-5]?\d)m$/.exec(text) ?? [];
    if (!hours) throw new Error("write it as 1h30m");
    return new Duration(Number(hours) * 60 + Number(minutes));
  }
}

const duration = input!<Duration>("How long? ");
println!("That is {duration.minutes} minutes.");
