import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createAutosave } from "./autosave";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("a burst of typing is saved once, after the pause", async () => {
  const send = vi.fn(async () => 2);
  const autosave = createAutosave("", 1, send);
  for (const text of ["H", "Hi"]) autosave.change(text);
  expect(autosave.state().isSaved).toBe(false);

  await vi.runAllTimersAsync();
  expect(send.mock.calls).toEqual([["Hi", 1]]);
  expect(autosave.state().isSaved).toBe(true);
});

test("what is typed during a slow save follows it, with the revision that it gave", async () => {
  const send = vi.fn(
    (_, revision) => new Promise((resolve) => setTimeout(resolve, 5000, revision + 1)),
  );
  const autosave = createAutosave("", 1, send);
  autosave.change("first");
  await vi.advanceTimersByTimeAsync(1000);
  autosave.change("");
  expect(autosave.state().isSaved).toBe(false);

  const flushed = autosave.flush();
  await vi.runAllTimersAsync();
  expect(send.mock.calls).toEqual([
    ["first", 1],
    ["", 2],
  ]);
  expect(await flushed).toBe(3);
});

test("a failed save keeps the text and its error until a later one works", async () => {
  const error = new Error("Unreachable");
  const send = vi.fn().mockRejectedValueOnce(error).mockResolvedValue(8);
  const autosave = createAutosave("", 1, send);
  autosave.change("kept");
  await vi.runAllTimersAsync();
  expect(autosave.state()).toEqual({ isSaved: false, error });

  await autosave.flush({ overwrite: true });
  expect(send).toHaveBeenLastCalledWith("kept", undefined);
  expect(autosave.state()).toEqual({ isSaved: true });
});

test("after a lost connection, it saves again by itself", async () => {
  const lost = new Error("Unreachable");
  const send = vi.fn().mockRejectedValueOnce(lost).mockRejectedValueOnce(lost).mockResolvedValue(2);
  const autosave = createAutosave("", 1, send, (error) => error === lost);
  autosave.change("kept");
  await vi.runAllTimersAsync();
  expect(send).toHaveBeenCalledTimes(3);
  expect(autosave.state()).toEqual({ isSaved: true });
});
