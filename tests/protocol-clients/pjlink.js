// Works a PJLink device on loopback with the npm client and prints what it answers: node pjlink.js PORT PASSWORD
const { promisify } = require('node:util');
const PJLink = require('pjlink');

const device = new PJLink('127.0.0.1', Number(process.argv[2]), process.argv[3]);
const call = (method, ...values) => promisify(device[method]).call(device, ...values);

async function work() {
  const before = await call('getPowerState');
  await call('powerOn');
  await call('setInput', '31');
  await call('setMute', { video: true });
  return {
    power: [before, await call('getPowerState')],
    input: (await call('getInput')).name,
    mute: await call('getMute'),
    lamps: await call('getLamps'),
    fan: (await call('getErrors')).fan,
    model: await call('getModel'),
  };
}

work().catch((error) => ({ error: error.message ?? error })).then((seen) => {
  console.log(JSON.stringify(seen));
  process.exit();
});
