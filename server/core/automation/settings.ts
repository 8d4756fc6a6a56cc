import type { RuleConfig } from "./config";

/** What the configuration decides by itself. The console can add to it, but not switch it off. */
export interface AutomationSettings {
  rules: readonly RuleConfig[];
  /** The guides' `AUTO_ACCEPT` column. */
  autoAcceptPreset: boolean;
  autoAcceptRelationships: boolean;
  autoDecomposeRelationships: boolean;
}

export const noAutomation: AutomationSettings = {
  rules: [],
  autoAcceptPreset: false,
  autoAcceptRelationships: false,
  autoDecomposeRelationships: false,
};
