// Sums up a web server's access log by path: `access-log.ts access.log`, or from stdin.
import { openReader, println, tryScan, visible, type Int } from "printbang";

type Request = {
  client: string;
  user: string;
  time: string;
  method: string;
  path: string;
  protocol: string;
  status: Int<100, 599>;
  size: Int<0> | "-";
};

const log = openReader(process.argv[2] ?? "-");
const totals = new Map<string, { hits: number; bytes: number }>();
for (;;) {
  const request = tryScan!<Request>(
    '{client} - {user} [{time}] "{method} {path} {protocol}" {status} {size}',
    log,
  );
  if (!request) break;
  const path = decodeURI(request.path);
  const total = totals.get(path) ?? { hits: 0, bytes: 0 };
  total.hits++;
  total.bytes += request.size === "-" ? 0 : request.size;
  totals.set(path, total);
}

for (const [path, { hits, bytes }] of totals) {
  println!("{:<12.12} {hits:>4} {bytes:>8}", visible(path));
}
