export * from "@/protocol/attributes/store";
