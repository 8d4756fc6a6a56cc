export const walletCodes = {} as const;
