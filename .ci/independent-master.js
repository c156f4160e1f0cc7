// Reads the samples with node-mbus, and compares what it decodes with what they were started with.
const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { on } = require('node:events');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { promisify } = require('node:util');
const MbusMaster = require('node-mbus');

const key = '000102030405060708090A0B0C0D0E0F';
const children = [];
process.on('exit', () => children.forEach(child => child.kill()));
process.on('SIGTERM', () => process.exit(1));

// Starts a program, and gives a function that waits for a line of its output.
function start(program, ...args) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  children.push(child);
  child.on('exit', code => assert.fail(`${program} ${args[0]} ended with ${code}`));
  const lines = [];
  const events = on(createInterface({ input: child.stdout }), 'line');
  return async pattern => {
    while (!lines.some(line => pattern.test(line))) lines.push((await events.next()).value[0]);
    return lines.map(line => pattern.exec(line)).find(Boolean);
  };
}

const sample = (name, args) => start('dotnet', `artifacts/bin/${name}/debug/${name}.dll`, ...args.split(' '));
const portOf = async output => Number((await output(/^Listening on 127.0.0.1:(\d+)/))[1]);
const overTcp = port => ({ host: '127.0.0.1', port, timeout: 10000 });

async function read(connection, address) {
  const master = new MbusMaster({ ...connection, autoConnect: true });
  try {
    return await promisify(master.getData).call(master, address, { pingFirst: false });
  } finally {
    await promisify(master.close).call(master);
  }
}

// On a serial line libmbus waits only as long as the standard says, which a busy machine may miss.
async function readPatiently(connection, address, attempts = 10) {
  return read(connection, address).catch(error => attempts > 1 ? readPatiently(connection, address, attempts - 1) : Promise.reject(error));
}

function expect(what, reply, id, manufacturer, values) {
  assert.deepEqual([reply.SlaveInformation.Id, reply.SlaveInformation.Manufacturer], [id, manufacturer], what);
  const records = reply.DataRecord.map(record => `${record.Unit}: ${record.Value}`);
  values.forEach(value => assert.ok(records.includes(value), `${what}: no "${value}" in\n${records.join('\n')}`));
  console.log(`ok: ${what}`);
}

async function readTmpA() {
  const values = ['Volume (m m^3): 7654321', `Time Point (date): ${new Date().getUTCFullYear() + 1}-01-01`];
  const bus = overTcp(await portOf(sample('VirtualMeters', 'tmp-a --tcp 0 --address 1 --count 2 --volume 7654321')));
  expect('TMP-A by primary address', await read(bus, 1), 70112345, 'ELS', values);
  expect('TMP-A by secondary address', await read(bus, '70112346FFFFFFFF'), 70112346, 'ELS', values);

  const [, ours, theirs] = await start('python3', '.ci/null-modem.py')(/^(\S+) (\S+)$/);
  await sample('VirtualMeters', `tmp-a --serial ${ours} --baud 9600 --address 1 --volume 7654321`)(/^Listening/);
  expect('TMP-A on a pseudo-terminal', await readPatiently({ serialPort: theirs, serialBaudRate: 9600 }, 1), 70112345, 'ELS', values);
}

async function readGateway() {
  const whitelist = join(process.argv[2], 'whitelist.txt');
  writeFileSync(whitelist, `12345678.LUG.4.4 5 ${key}\n`);
  const radio = await portOf(sample('VirtualMeters', `wzu-rf --tcp 0 --stick im871a --interval 1 --key ${key}`));
  const gateway = sample('Gateway', `--tcp 0 --radio-tcp ${radio} --stick im871a --whitelist ${whitelist} --rssi --age`);
  const bus = overTcp(await portOf(gateway));
  await gateway(/^Heard 12345678/);
  const values = [
    'Energy (10 kWh): 2000', 'Volume (1e-1  m^3): 5000', 'Power (kW): 9', 'Volume flow (m m^3/h): 250',
    'Flow temperature (1e-1 deg C): 710', 'Return temperature (1e-1 deg C): 400',
    'Reserved VIF extension: -60', // libmbus has no name for the RSSI
  ];
  expect('gateway by primary address', await read(bus, 5), 12345678, 'LUG', values);
  expect('gateway by secondary address', await read(bus, '12345678FFFFFFFF'), 12345678, 'LUG', values);
}

readTmpA().then(readGateway).then(() => process.exit(0));
