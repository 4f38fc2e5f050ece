<?xml version="1.0" encoding="UTF-8"?>
<!-- Calls, and hangs up when the test sends it an INFO. -->
<scenario name="caller">
  <send retrans="500"><![CDATA[
    INVITE sip:+[service]@terminating.example SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: "Anyone" <sip:+[caller]@originating.example>;tag=caller-tag
    To: <sip:+[service]@terminating.example>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:caller@[local_ip]:[local_port]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio 5004 UDP/TLS/RTP/SAVP 0
    a=fingerprint:sha-256 4A:AD
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="180" optional="true"/>
  <recv response="200" rrs="true"/>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    [routes]
    From: "Anyone" <sip:+[caller]@originating.example>;tag=caller-tag
    To: <sip:+[service]@terminating.example>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Content-Length: 0
  ]]></send>
  <recv request="INFO"/>
  <send retrans="500"><![CDATA[
    BYE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    [routes]
    From: "Anyone" <sip:+[caller]@originating.example>;tag=caller-tag
    To: <sip:+[service]@terminating.example>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 2 BYE
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
</scenario>
