// A terminal on stdin need not be the controlling one, and /proc may not be there to open it.
import { describe, expect, test } from "vitest";
import { ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";
import { withoutPaths, withoutProc } from "../../support/without-proc.js";

/** As after `su`, where the device belongs to another user. */
const withoutDevice = (command) => withoutPaths(/^\/(proc|dev\/pts)\//, command);

/** Runs `command` at one terminal, with another as its stdin. */
function withOtherStdin(command, script = '"$@" < "$OTHER"') {
  const other = atTerminal(["sleep", "600"]);
  const env = { OTHER: other.child._pty };
  return { other, own: atTerminal(["bash", "-c", script, "bash", ...command], { env }) };
}

describe.skipIf(ON_BUN || ON_DENO)("with no /proc", () => {
  test.each([
    ["can", withoutProc],
    ["cannot", withoutDevice],
  ])("ask! reads stdin while timers run, if its device %s be opened", async (_, hide) => {
    const command = program(`
      import { ask } from "printbang";
      setTimeout(() => println!("tick"), 200);
      println!("={}=", await ask!("Name: "));`);
    const { own, other } = withOtherStdin(hide(command));
    await own.shows("tick");
    own.type("wrong\r");
    other.type("right\r");
    expect((await own.done).screen).toContain("=right=");
  });

  test("input! reads stdin", async () => {
    const { own, other } = withOtherStdin(withoutProc(program('println!("={}=", input!("? "));')));
    await other.listens();
    own.type("wrong\r");
    other.type("right\r");
    expect((await own.done).screen).toContain("=right=");
  });

  test("Ctrl-C at the other terminal spares the rest of the job", async () => {
    const script = 'trap "echo job signalled" INT; "$@" < "$OTHER"; echo "[$?]"';
    const { own, other } = withOtherStdin(withoutProc(program('input!("? ");')), script);
    await other.listens();
    other.type("\x03");
    const { screen } = await own.done;
    expect(screen).toContain("[130]");
    expect(screen).not.toContain("job signalled");
  });

  test("/dev/tty stands in for a stdin that is the controlling terminal", async () => {
    const command = program(`
      import { ask } from "printbang";
      println!("={}=", (await ask!("Key: ", { hidden: true })).length);`);
    const terminal = atTerminal(withoutDevice(command));
    await terminal.answer("Key: ", "secret\r");
    expect((await terminal.done).screen).toBe("Key: \n=6=\n");
  });
});
