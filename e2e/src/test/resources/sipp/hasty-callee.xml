<?xml version="1.0" encoding="UTF-8"?>
<!-- Answers, and hangs up when the test sends it an INFO. -->
<scenario name="hasty-callee">
  <recv request="INVITE" rrs="true"/>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=callee-tag
    [last_Call-ID:]
    [last_CSeq:]
    [last_Record-Route:]
    Contact: <sip:callee@[local_ip]:[local_port]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio 5004 UDP/TLS/RTP/SAVP 0
    a=fingerprint:sha-256 5B:BE
  ]]></send>
  <recv request="ACK"/>
  <recv request="INFO"/>
  <send retrans="500"><![CDATA[
    BYE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    [routes]
    From: <sip:+[service]@terminating.example>;tag=callee-tag
    To: <sip:+[caller]@originating.example>;tag=caller-tag
    Call-ID: [call_id]
    CSeq: 1 BYE
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
</scenario>
