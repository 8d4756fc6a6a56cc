import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { closeInTime } from "./lifetime";

test.each([
  ["hangs", new Promise(() => undefined), [[1]]],
  ["ends", Promise.resolve(), []],
])("a stop that %s gives these exits after 45 seconds", async (_how, closed, exits) => {
  const exit = vi.spyOn(process, "exit").mockReturnValue();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());

  void closeInTime(() => closed, pino({ level: "silent" }));

  await vi.advanceTimersByTimeAsync(44_999);
  expect(exit).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(exit.mock.calls).toEqual(exits);
});
