export * from "@/protocol/attributes/forwarding";
