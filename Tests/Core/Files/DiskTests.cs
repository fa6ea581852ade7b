using System.Text;
using System.Text.RegularExpressions;
using ProtoBuf;
using ProtoBuf.Meta;
using Reprise.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Files;

public class DiskTests
{
    [Test]
    public void A_write_replaces_the_file_and_leaves_nothing_else()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("a.save", "old");
        Disk.Write(path, "new"u8.ToArray());

        Assert.That(Directory.GetFiles(scratch.Folder).Select(File.ReadAllText), Is.EqualTo(new[] { "new" }));
    }

    [Test]
    public void A_failed_write_names_the_cause_and_leaves_nothing()
    {
        using var scratch = new Scratch();
        var path = Directory.CreateDirectory(scratch.PathOf("taken")).FullName;

        Assert.That(() => Disk.Write(path, new byte[1]), Throws.TypeOf<FileFaultException>().With.Message.EqualTo($"{path}: can't be written: it is a folder"));
        Assert.That(Directory.GetFiles(scratch.Folder), Is.Empty);
    }

    [Test]
    public void A_read_names_a_file_that_is_missing_or_too_large()
    {
        using var scratch = new Scratch();

        Assert.That(() => Disk.Read(scratch.PathOf("none"), 9), Throws.TypeOf<FileFaultException>().With.Message.EndsWith("there is no such file or folder"));
        Assert.That(() => Disk.Read(scratch.Write("big", new byte[10]), 9), Throws.TypeOf<FileFaultException>().With.Message.EndsWith("limit of 9 bytes"));
    }

    [Test]
    public void Text_reads_the_same_however_it_was_saved([Values("utf-8", "utf-16", "utf-16BE", "latin1")] string name, [Values] bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.That(TextFile.Decode([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes("3,Up # café")]), Is.EqualTo("3,Up # café"));
    }

    [Test]
    public void The_checked_in_proto_file_describes_the_messages()
    {
        var generated = Serializer.GetProto(new SchemaGenerationOptions { Syntax = ProtoSyntax.Proto3, Types = { typeof(HeaderMessage), typeof(ChunkMessage), typeof(LabelMessage) } });

        Assert.That(Messages(File.ReadAllText(Checkout.PathOf("Library/Core/Files/reprise.proto"))), Is.EquivalentTo(Messages(generated)).And.Length.EqualTo(10));

        static string[] Messages(string proto) =>
            [.. Regex.Matches(Regex.Replace(proto, "//.*", ""), @"message[^}]*\}").Select(match => Regex.Replace(match.Value, @"\s+", " "))];
    }
}
