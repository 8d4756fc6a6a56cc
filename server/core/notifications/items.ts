export * from "@/protocol/attributes/notification-items";
