import { init, measure } from "rectunion/manual";
import wasm from "rectunion/rectunion.wasm";

globalThis.area = init(wasm).then(() => measure([[0, 0, 4, 3]]).area);
