using ProtoBuf;
using ProtoBuf.Meta;

namespace Reprise.Core.Files;

#pragma warning disable PBN9001 // The generator is marked experimental. The format fixtures pin what it writes.

/// <summary>
/// The serializers of the messages, which protobuf-net generates at build time because its reflection fails once
/// trimmed. List each message that is a record of its own: those nested in it come with it.
/// </summary>
[ProtoModel]
[ProtoSerializable(typeof(ChunkMessage))]
[ProtoSerializable(typeof(HeaderMessage))]
[ProtoSerializable(typeof(LabelMessage))]
[ProtoSerializable(typeof(SaveMessage))]
internal sealed partial class MessageModel : TypeModel;
