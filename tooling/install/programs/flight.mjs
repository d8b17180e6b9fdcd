// Run from a project that has installed the packages. It prints what the Flight server at the given URL sends.
import { connectFlight } from '@proj/flight';

const client = connectFlight(process.argv[2]);
console.log(JSON.stringify((await client.doGet('numbers').readAll()).toRows()));
await client.close();
