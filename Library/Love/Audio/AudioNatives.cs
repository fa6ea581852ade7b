using System.Runtime.InteropServices;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Audio;

/// <summary>A Source that is playing, as a host follows it.</summary>
/// <param name="Id">Changes whenever it starts or jumps.</param>
/// <param name="File">The sound file.</param>
/// <param name="Seconds">How far it has come.</param>
/// <param name="Duration">How long it lasts.</param>
/// <param name="Volume">Its loudness, with the master volume.</param>
/// <param name="Pitch">Its speed.</param>
/// <param name="Loops">Whether its end leads to its start.</param>
internal readonly record struct Voice(
    long Id, Resource File, double Seconds, double Duration, double Volume, double Pitch, bool Loops);

/// <summary>Measures sounds, holds the samples of SoundData, and lists what is playing.</summary>
internal sealed class AudioNatives(ObjectStore store)
{
    private readonly LuaValue playing = store.NewRoot(0);

    public void Define(NativeTable natives)
    {
        natives.Add("playing", playing);
        natives.Add("measureSound", call =>
            AudioHeader.Read(natives.Content.Read(natives.Resource(call, 0))) is { } sound
                ? call.Return(sound.Frames, sound.SampleRate, sound.Channels, sound.Bits, sound.PcmStart)
                : 0);

        // It takes a length, the bits of a sample, and the bytes to start with, or nil for silence.
        natives.Add("newSamples", call =>
        {
            var buffer = ObjectNatives.NewBuffer(store, new() { Width = call.Integer(1) }, (long)call.Number(0));
            var samples = store.Payload<BufferData>(buffer);
            samples.Fill(call.Integer(1) == 8 ? (byte)128 : (byte)0);
            if (!call[2].IsNil)
            {
                call.Bytes(2).TryCopyTo(samples);
            }

            return call.Return(buffer);
        });
        natives.Add("readSamples", call => call.Return(store.Payload<BufferData>(call[0])));
        natives.Add("getSample", call =>
        {
            var sample = Sample(call, "get");
            return call.Return(
                sample.Length == 1 ? (sample[0] - 128) / 127.0 : MemoryMarshal.Read<short>(sample) / 32767.0);
        });
        natives.Add("setSample", SetSample);
    }

    /// <summary>Lists what is playing. This changes no state.</summary>
    public List<Voice> Voices()
    {
        var lua = store.Lua;
        List<Voice> voices = [];
        for (var i = 1; lua.RawGet(playing, i) is { IsNil: false } source; i++)
        {
            var fields = store.Link(source, 0);
            if (Resource.Find(store, lua.Get(fields, "file")) is { } file)
            {
                double Number(string name) => lua.Get(fields, name).Number;
                var loops = lua.Get(fields, "looping").IsTruthy;
                var id = (long)Number("voice");
                voices.Add(
                    new(id, file, Number("position"), Number("duration"), Number("gain"), Number("pitch"), loops));
            }
        }

        return voices;
    }

    private Span<byte> Sample(LuaCall call, string verb)
    {
        var size = store.Read<BufferData>(call, 0).Width == 8 ? 1 : 2;
        var samples = store.Payload<BufferData>(call[0]);
        var index = call.Integer(1);
        return index >= 0 && index < samples.Length / size
            ? samples.Slice(index * size, size)
            : throw new LuaException($"Attempt to {verb} out-of-range sample!");
    }

    private int SetSample(LuaCall call)
    {
        var sample = Sample(call, "set");
        store.Touch(sample);
        if (sample.Length == 1)
        {
            sample[0] = byte.CreateSaturating((call.Number(2) * 127) + 128);
        }
        else
        {
            MemoryMarshal.Write(sample, short.CreateSaturating(call.Number(2) * 32767));
        }

        return 0;
    }
}
