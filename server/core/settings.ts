import { noAutomation, type AutomationSettings } from "./automation/settings";

export interface CoreSettings {
  /** `push` polls as well, as a safety net. With `manual`, nothing arrives before a Sync call. */
  sync: "push" | "poll" | "manual";
  syncIntervalSeconds: number;
  /** Off, none of a Request's steps happens by itself (core/requests/manual.ts). */
  requestModule: boolean;
  /** Off, received Notifications are stored as Messages only. */
  notificationModule: boolean;
  automation: AutomationSettings;
}

export const defaultSettings: CoreSettings = {
  sync: "push",
  syncIntervalSeconds: 60,
  requestModule: true,
  notificationModule: true,
  automation: noAutomation,
};
