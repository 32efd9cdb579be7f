// Loads the library in Node or a browser. It needs a clock and random bytes from its host, and nothing else.
export async function load(bytes) {
    const module = await WebAssembly.compile(bytes);
    const view = () => new DataView(c.memory.buffer);
    const span = (address, size) => new Uint8Array(c.memory.buffer, address, size);
    const system = {
        clock_time_get: (_clock, _precision, out) => {
            view().setBigUint64(out, BigInt(Math.round(performance.now() * 1e6)), true);
            return 0;
        },
        random_get: (address, size) => (crypto.getRandomValues(span(address, size)), 0),
        environ_sizes_get: (count, size) => (view().setUint32(count, 0), view().setUint32(size, 0), 0),
    };
    const NOT_SUPPORTED = 58;
    for (const { name } of WebAssembly.Module.imports(module)) system[name] ??= () => NOT_SUPPORTED;
    const c = (await WebAssembly.instantiate(module, { wasi_snapshot_preview1: system })).exports;

    const put = (data) => {
        const address = c.malloc(data.byteLength);
        span(address, data.byteLength).set(new Uint8Array(data.buffer));
        return address;
    };
    const get = (address) => {
        const rest = span(address);
        return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
    };
    const out = c.malloc(8);

    return {
        // The functions of cylindra.h, `malloc` and `free`. Pointers and `size_t` are 32-bit numbers.
        c,
        // A C string, and an array of pointers. The caller frees them with `c.free`.
        string: (text) => put(new TextEncoder().encode(text + "\0")),
        array: (pointers) => put(Uint32Array.from(pointers)),
        // The text of a string that the library made, which this frees.
        take(address) {
            const text = get(address);
            c.cyl_string_free(address);
            return text;
        },
        // Gives `call` the place for one output, and returns its low 32 bits. A failure is thrown.
        output(call) {
            const status = call(out);
            if (status !== 0) throw Object.assign(new Error(get(c.cyl_status_message(status))), { status });
            return view().getUint32(out, true);
        },
    };
}
