export * from "@/protocol/attributes/stored-form";
