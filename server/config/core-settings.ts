import type { CoreSettings } from "@/server/core/settings";
import type { Config } from "./config";

export function coreSettings({ sync, modules, automation }: Config): CoreSettings {
  return {
    sync: sync.mode,
    syncIntervalSeconds: sync.intervalSeconds,
    requestModule: modules.request,
    notificationModule: modules.notification,
    automation,
  };
}
