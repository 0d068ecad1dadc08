// Reads each line as a record, such as: Ada,1815-12-10,admin
import { parseLines, println, type Day, type Split } from "printbang";

interface User {
  name: string;
  born: Day;
  role: "admin" | "guest";
}

for (const user of parseLines!<Split<User, ",">>()) {
  println!("{user.name} ({user.role}) was born on {user.born}");
}
