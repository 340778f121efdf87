// A function node. Its first output is for the broker, and its second frees the line once the gap has passed.
const reply = msg.payload ?? [];
const sum = reply.slice(0, -1).reduce((total, byte) => total + byte, 0) & 0xff;
const good = msg.status === "OK" && (reply[0] & 0xf0) === 0x20 && reply.at(-1) === sum;

if (msg.volume !== undefined) {
    node.send([{ topic: "@TOPIC@/result", payload: { control: "volume", status: good ? "ok" : "timeout", value: msg.volume } }, null]);
} else if (good) {
    const state = JSON.stringify({ power: reply[6] === 4 ? "on" : "off", input: reply[9], blank: reply[11] === 1, mute: reply[12] === 1 });
    if (state !== context.get("state")) {
        context.set("state", state);
        node.send([{ topic: "@TOPIC@/state", payload: state, retain: true }, null]);
    }
}

const gap = Number("@GAP@");
const free = () => node.send([null, { topic: "free" }]);
if (gap > 0) {
    setTimeout(free, gap);
} else {
    free();
}
