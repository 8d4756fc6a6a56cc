export const contactsCodes = {} as const;
