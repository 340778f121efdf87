// A function node. It makes NEC frames and lets one out at a time, since the serial node frames a reply by the latest count it was given.
const line = context.get("line") ?? { waiting: [], busy: false };
context.set("line", line);

function frame(bytes) {
    return Buffer.from([...bytes, bytes.reduce((sum, byte) => sum + byte) & 0xff]);
}

if (msg.topic === "free") {
    line.busy = false;
} else if (msg.topic === "poll") {
    line.waiting.push({ payload: frame([0x00, 0xbf, 0, 0, 1, 2]), count: 22 });
} else {
    const volume = Number(msg.payload);
    if (!Number.isInteger(volume) || volume < 0 || volume > 63) {
        node.warn(`bad volume: ${msg.payload}`);
        return null;
    }
    line.waiting.push({ payload: frame([0x03, 0x10, 0, 0, 5, 5, 0, 0, volume, 0]), count: 8, volume });
}

if (line.busy || line.waiting.length === 0) {
    return null;
}
line.busy = true;
return line.waiting.shift();
