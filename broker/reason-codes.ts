/** Of MQTT 5, section 2.4. A SUBACK of MQTT 3.1.1 also fails from 0x80 on. */
export const REASON = {
  noMatchingSubscribers: 0x10,
  firstFailure: 0x80,
  notAuthorised: 0x87,
  serverBusy: 0x89,
  rateTooHigh: 0x96,
} as const;
