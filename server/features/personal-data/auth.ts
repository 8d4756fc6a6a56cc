import { declareTables } from "./declare";

export const authTables = declareTables({
  User: {
    columns: {
      id: "plain",
      name: "staff",
      role: "staff",
      passwordHash: "secret",
      oidcSubject: "staff",
      sealedTotpSecret: "secret",
      totpStep: "plain",
      recoveryCodes: "secret",
      createdAt: "plain",
      lastSignInAt: "staff",
    },
  },
  Session: { columns: { tokenHash: "secret", userId: "staff", expiresAt: "plain" } },
  PasswordLink: { columns: { tokenHash: "secret", userId: "staff", expiresAt: "plain" } },
  SignInThrottle: { columns: { keyHash: "secret", failures: "plain", expiresAt: "plain" } },
  ApiKey: {
    columns: {
      id: "plain",
      name: "plain",
      keyHash: "secret",
      hint: "plain",
      scopes: "plain",
      createdBy: "staff",
      createdAt: "plain",
      expiresAt: "plain",
      revokedAt: "plain",
      lastUsedAt: "plain",
    },
  },
  // An entry holds ids, and outlives the person: it is the proof that they were erased.
  AuditEntry: {
    columns: { seq: "plain", at: "plain", actor: "staff", action: "plain", subject: "plain" },
  },
  ServerSecret: { columns: { name: "plain", sealedValue: "secret" } },
});
