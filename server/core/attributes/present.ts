export * from "@/protocol/attributes/local-attribute";
