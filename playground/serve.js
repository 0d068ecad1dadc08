// Serves dist/ on this machine. With the headers, so that no service worker stays behind on localhost.
import http from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const files = sirv(fileURLToPath(new URL("dist", import.meta.url)), { dev: true });
const server = http.createServer((request, response) => {
  response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
  response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
  files(request, response);
});
server.on("listening", () =>
  console.log(`The playground is at http://localhost:${server.address().port}/`),
);
server.once("error", (error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
  server.listen(0, "127.0.0.1");
});
server.listen(Number(process.env.PORT ?? 8000), "127.0.0.1");
