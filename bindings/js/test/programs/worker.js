import { Union, init } from "../../manual.js";

const ready = init();

addEventListener("message", async ({ data: { bytes, handle } }) => {
  await ready;
  postMessage(Union.fromBytes(bytes).get(handle));
});
