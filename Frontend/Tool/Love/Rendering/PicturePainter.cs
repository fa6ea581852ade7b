using System.Runtime.InteropServices;
using System.Text;
using Reprise.Love.Files;
using Reprise.Love.Graphics;
using Reprise.Love.Objects;
using Silk.NET.OpenGL;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>Carries out the commands of pictures whose canvases have been drawn already.</summary>
internal sealed class PicturePainter
{
    private const int MaxPrograms = 256;

    private readonly GL gl;
    private readonly TextureCache textures;
    private readonly Pipeline pipeline;
    private readonly ShapePainter shapes;
    private readonly TextPainter texts;
    private readonly Dictionary<ulong, ShaderProgram> programs = [];

    public PicturePainter(GL gl, TextureCache textures)
    {
        this.gl = gl;
        this.textures = textures;
        pipeline = new(gl);
        shapes = new(pipeline);
        texts = new(gl, pipeline);
    }

    /// <summary>Draws layers of commands, from the last in the list to the first, over what came before them.</summary>
    public void Draw(ContentCache content, List<Resource> layers, GlTexture? under, GlTexture target)
    {
        pipeline.Open(target, under);
        for (var i = layers.Count - 1; i >= 0; i--)
        {
            pipeline.SetProgram(null);
            var commands = new CommandReader(layers[i].Bytes);
            while (commands.MoveNext())
            {
                Run(content, layers[i], ref commands);
            }
        }

        pipeline.Flush();
    }

    public void ForgetFonts() => texts.Clear();

    private void Run(ContentCache content, Resource layer, ref CommandReader command)
    {
        switch (command.Operation)
        {
            case Operation.Clear:
                pipeline.Clear(command.Read<ClearCommand>());
                break;
            case Operation.Style:
                pipeline.SetStyle(command.Read<Style>());
                break;
            case Operation.Shader:
                pipeline.Flush();
                pipeline.SetProgram(
                    Linked(layer, command.Read<ShaderCommand>().Source) is { } code ? ProgramOf(code) : null);
                break;
            case Operation.Uniform:
                SetUniform(content, layer, ref command);
                break;
            case Operation.Sprite:
                var sprite = command.Read<SpriteCommand>();
                pipeline.Begin(TextureOf(content, layer, sprite.Texture), sprite.Texture.Sampler);
                pipeline.AddQuad(sprite.Transform, Pipeline.Narrow(sprite.Color), sprite.Quad);
                break;
            case Operation.Shape:
                shapes.Draw(command.Read<ShapeCommand>(), command.Read<float>(int.MaxValue));
                break;
            case Operation.Text:
                var text = command.Read<TextCommand>();
                if (Linked(layer, text.Font.Image) is { } font)
                {
                    texts.Draw(text, font.Hash, content.Font(font), command.Read<TextRun>(text.Runs), command.Bytes);
                }

                break;
            case Operation.Mesh:
                DrawMesh(content, layer, command.Read<MeshCommand>());
                break;
        }
    }

    private static Resource? Linked(Resource layer, int number) => number == 0 ? null : layer.Link(number);

    private GlTexture? TextureOf(ContentCache content, Resource layer, TextureUse use)
    {
        if (Linked(layer, use.Image) is not { } image)
        {
            return null;
        }

        return textures.Find(image) ?? textures.Add(image, new(gl, content.Pixels(image)));
    }

    private ShaderProgram ProgramOf(Resource source)
    {
        if (programs.TryGetValue(source.Hash, out var program))
        {
            return program;
        }

        if (programs.Count == MaxPrograms)
        {
            programs.Values.ToList().ForEach(old => old.Dispose());
            programs.Clear();
        }

        var parts = Encoding.UTF8.GetString(source.Bytes).Split('\0');
        program = new(gl, parts[0], parts.ElementAtOrDefault(1) ?? "", parts.ElementAtOrDefault(2) ?? "");
        programs[source.Hash] = program;
        return program;
    }

    private void SetUniform(ContentCache content, Resource layer, ref CommandReader command)
    {
        var uniform = command.Read<UniformCommand>();
        var name = Encoding.UTF8.GetString(command.Read<byte>(uniform.NameLength));
        command.Read<byte>(-uniform.NameLength & 3);
        if (uniform.IsTexture == 0)
        {
            pipeline.Program.Send(name, command.Read<float>(int.MaxValue));
            return;
        }

        var uses = command.Read<TextureUse>(int.MaxValue);
        for (var item = 0; item < uses.Length; item++)
        {
            var unit = pipeline.Program.UnitOf(name, item);
            if (unit > 0 && TextureOf(content, layer, uses[item]) is { } texture)
            {
                pipeline.Bind(unit, texture, uses[item].Sampler);
            }
        }
    }

    private void DrawMesh(ContentCache content, Resource layer, in MeshCommand mesh)
    {
        var bytes = Linked(layer, mesh.Vertices) is { } vertices ? vertices.Bytes : [];
        var kind = mesh.Mode switch
        {
            MeshMode.Fan => PrimitiveType.TriangleFan,
            MeshMode.Strip => PrimitiveType.TriangleStrip,
            MeshMode.Points => PrimitiveType.Points,
            _ => PrimitiveType.Triangles,
        };
        pipeline.Flush();
        pipeline.Begin(TextureOf(content, layer, mesh.Texture), mesh.Texture.Sampler, kind);
        if (mesh.Mode == MeshMode.Sprites)
        {
            foreach (var sprite in MemoryMarshal.Cast<byte, BatchSprite>(bytes))
            {
                pipeline.AddQuad(sprite.Transform, Pipeline.Narrow(sprite.Color), sprite.Quad);
            }
        }
        else
        {
            pipeline.Vertices.AddRange(MemoryMarshal.Cast<byte, MeshVertex>(bytes));
        }

        pipeline.Flush(mesh.Transform, mesh.Color);
    }
}
