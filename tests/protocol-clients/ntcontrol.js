// Works a Panasonic projector on loopback with the npm client and prints what it answers: node ntcontrol.js PORT PASSWORD
const { once } = require('node:events');
const nt = require('ntcontrol-connection');

const client = new nt.Client('127.0.0.1', Number(process.argv[2]), 'admin1', process.argv[3]);

function finish(seen) {
  console.log(JSON.stringify(seen));
  process.exit();
}

// The client's own promise gives up after 500 ms, which a busy machine can exceed.
async function send(text) {
  client.sendCommand(text, nt.CommandType.Ascii).catch(() => {});
  return (await once(client, nt.Client.Events.DATA))[0];
}

const get = async (command) => command.parseResponse(await send(command.getQueryCommand()));
const set = (command, value) => send(command.getSetCommand(value));

async function work() {
  client.connect();
  await once(client, nt.Client.Events.CONNECT);
  const before = await get(nt.PowerCommand);
  await set(nt.PowerCommand, true);
  await set(nt.InputSelectCommand, 'HD1');
  await set(nt.ShutterCommand, true);
  return {
    power: [before, await get(nt.PowerCommand)],
    input: await get(nt.InputSelectCommand),
    shutter: await get(nt.ShutterCommand),
    freeze: await get(nt.FreezeCommand),
    model: await get(nt.ModelNameCommand),
  };
}

client.on(nt.Client.Events.AUTHENTICATION_ERROR, () => finish({ error: 'Authentication failed' }));
work().then(finish);
