using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Reprise.Love.Graphics;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Data;

/// <summary>The hashes, encodings and compression of love.data. Each takes a format and then bytes.</summary>
internal static class DataNatives
{
    public static void Define(NativeTable natives)
    {
        natives.Add("hash", call => call.Return(Hash(call.Text(0), Charged(call))));
        natives.Add("toBase64", call => call.Return(Convert.ToBase64String(call.Bytes(0))));
        natives.Add("fromBase64", call => call.Return(Convert.FromBase64String(call.Text(0))));
        natives.Add("compress", call => call.Return(call.Text(0) switch
        {
            "lz4" => Lz4.Store(Charged(call)),
            "zlib" => Deflate.ToZlib(Charged(call)),
            "gzip" => Deflate.ToGzip(Charged(call)),
            _ => Deflate.Compress(Charged(call)),
        }));
        natives.Add("decompress", Decompress);
        natives.Add("packFloat", call => call.Return(
            call.Integer(0) == 4 ? BitConverter.GetBytes(call.Float(1)) : BitConverter.GetBytes(call.Number(1))));
        natives.Add("unpackFloat", call => call.Return(
            call.Bytes(0).Length == 4
                ? MemoryMarshal.Read<float>(call.Bytes(0))
                : MemoryMarshal.Read<double>(call.Bytes(0))));
        natives.Add("toFloat", call => call.Return(call.Float(0)));
    }

    private static ReadOnlySpan<byte> Charged(LuaCall call)
    {
        call.Spend(4L * call.Bytes(1).Length);
        return call.Bytes(1);
    }

    [SuppressMessage("Security", "CA5350", Justification = "Games ask for it by name, as a checksum.")]
    [SuppressMessage("Security", "CA5351", Justification = "Games ask for it by name, as a checksum.")]
    private static byte[] Hash(string name, ReadOnlySpan<byte> data) => name switch
    {
        "md5" => MD5.HashData(data),
        "sha1" => SHA1.HashData(data),
        "sha256" => SHA256.HashData(data),
        "sha384" => SHA384.HashData(data),
        "sha512" => SHA512.HashData(data),
        _ => throw new LuaException($"The hash function '{name}' is not supported by Reprise."),
    };

    private static int Decompress(LuaCall call)
    {
        var format = call.Text(0);
        try
        {
            var data = format == "lz4"
                ? Lz4.Expand(Charged(call), BufferData.MaxBytes)
                : Inflate(format, Charged(call));
            return call.Return(data);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new LuaException(
                $"Could not decompress {format} data: it is damaged, or over {BufferData.MaxBytes >> 20} MiB.");
        }
    }

    private static byte[] Inflate(string format, ReadOnlySpan<byte> data)
    {
        using var source = new MemoryStream(data.ToArray());
        using Stream stream = format switch
        {
            "deflate" => new DeflateStream(source, CompressionMode.Decompress),
            _ when data is [0x1F, 0x8B, ..] => new GZipStream(source, CompressionMode.Decompress),
            _ => new ZLibStream(source, CompressionMode.Decompress),
        };
        using var output = new MemoryStream();
        var block = new byte[64 << 10];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            output.Write(
                block, 0, output.Length + count <= BufferData.MaxBytes ? count : throw new InvalidDataException());
        }

        return output.ToArray();
    }
}
