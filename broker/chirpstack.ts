export const CHIRPSTACK_UPLINK = /^application\/[^/]+\/device\/[^/]+\/event\/up$/;

export const CHIRPSTACK_AT_QOS_0 =
  'ChirpStack publishes at QoS 0, so uplinks that come while silowatch is stopped are lost. Set qos = 1 under [integration.mqtt] in its chirpstack.toml';
