export * from "@/protocol/attributes/errors";
