// Reads each line as a record, such as: Ada,1815-12-10,admin
import { parseLines, println, type Split } from "printbang";

interface User {
  name: string;
  born: Date;
  role: "admin" | "guest";
}

for (const user of parseLines!<Split<User, ",">>()) {
  println!(
    "{user.name} ({user.role}) was born in {}",
    user.born.getUTCFullYear(),
  );
}
