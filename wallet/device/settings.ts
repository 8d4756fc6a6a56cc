// Choices that belong to this browser and to no wallet. A browser may refuse to store them.

type Area = "localStorage" | "sessionStorage";

export function readSetting(name: string, area: Area = "localStorage"): string | undefined {
  try {
    return window[area].getItem(`pairline.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeSetting(name: string, value: string, area: Area = "localStorage"): void {
  try {
    window[area].setItem(`pairline.${name}`, value);
  } catch {
    // The choice then lasts as long as the page.
  }
}
