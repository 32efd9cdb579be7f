// The runner that `cargo test` needs for wasm32-wasip1. A panic ends an instance, so each test gets its own.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { WASI } from "node:wasi";

const [program, ...filters] = process.argv.slice(2);
const module = await WebAssembly.compile(readFileSync(program));
const env = { CYLINDRA_TEST_SCALE: process.env.CYLINDRA_TEST_SCALE ?? "1" };
const folder = mkdtempSync(join(tmpdir(), "cylindra-"));

const NOT_SUPPORTED = 58;
const threads = new Proxy({ pthread_create: () => NOT_SUPPORTED }, { get: (own, name) => own[name] ?? (() => 0) });

function run(...args) {
    const log = join(folder, "log");
    const file = openSync(log, "w");
    const options = { args: [program, ...args], env, stdout: file, stderr: file, returnOnExit: true };
    const wasi = new WASI({ version: "preview1", ...options });
    let failure;
    try {
        failure = wasi.start(new WebAssembly.Instance(module, { ...wasi.getImportObject(), env: threads }));
    } catch (thrown) {
        failure = thrown;
    }
    closeSync(file);
    return { failure, text: readFileSync(log, "utf8") };
}

const list = run("--list", ...filters);
if (list.failure) throw new Error(list.text, { cause: list.failure });
const counts = { passed: 0, failed: 0, skipped: 0 };
for (const [, name] of list.text.matchAll(/^(.*): test$/gm)) {
    const { failure, text } = run("--exact", name, "--nocapture");
    // A test that starts a thread of its own cannot run here.
    const skipped = failure ? /failed to spawn thread|kind: Unsupported/.test(text) : text.includes("1 ignored");
    const outcome = skipped ? "skipped" : failure ? "failed" : "passed";
    counts[outcome]++;
    if (outcome !== "passed") console.log(outcome, name, ...(skipped ? [] : [text, failure]));
}
rmSync(folder, { recursive: true });
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed > 0 ? 1 : 0;
