import { isPossiblePhoneNumber } from "libphonenumber-js/min";

/** Whether a number has as many digits as phone numbers have: in its country, if it names one. */
export function hasPhoneLength(text: string): boolean {
  const [number = ""] = text.split(/[x#]/);
  const dialled = number
    .replace("(0)", "")
    .replace(/[^\d+]/g, "")
    .replace(/^00/, "+");
  if (dialled.startsWith("+")) return isPossiblePhoneNumber(dialled);
  return dialled.length >= 6 && dialled.length <= 15 && !/^(\d)\1+$/.test(dialled);
}
