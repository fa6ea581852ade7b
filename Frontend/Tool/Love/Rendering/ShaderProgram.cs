using Reprise.Core;
using Reprise.Love.Graphics;
using Silk.NET.OpenGL;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>
/// A linked shader. A picture lists every value that the game has sent, and all others are as they were declared.
/// </summary>
internal sealed unsafe class ShaderProgram : IDisposable
{
    private const int MaxTextures = 15;

    private readonly GL gl;
    private readonly uint handle;
    private readonly Dictionary<string, Uniform> uniforms = [];
    private readonly List<Uniform> changed = [];
    private readonly int transform;
    private readonly int projection;
    private readonly int both;
    private readonly int screenSize;

    /// <exception cref="InputException">The code doesn't compile.</exception>
    public ShaderProgram(GL gl, string name, string vertex, string pixel)
    {
        this.gl = gl;
        handle = gl.CreateProgram();
        Attach(ShaderType.VertexShader, ShaderSource.Vertex(vertex), name);
        Attach(ShaderType.FragmentShader, ShaderSource.Pixel(pixel), name);
        gl.LinkProgram(handle);
        if (gl.GetProgram(handle, ProgramPropertyARB.LinkStatus) == 0)
        {
            throw new InputException($"{name} can't be linked:\n{gl.GetProgramInfoLog(handle).Trim()}");
        }

        transform = gl.GetUniformLocation(handle, "TransformMatrix");
        projection = gl.GetUniformLocation(handle, "ProjectionMatrix");
        both = gl.GetUniformLocation(handle, "TransformProjectionMatrix");
        screenSize = gl.GetUniformLocation(handle, "love_ScreenSize");
        gl.UseProgram(handle);
        for (var index = 0u; index < gl.GetProgram(handle, ProgramPropertyARB.ActiveUniforms); index++)
        {
            AddUniform(index);
        }
    }

    /// <summary>How many texture units it uses after the first, which has the texture that is being drawn.</summary>
    public int Textures { get; private set; }

    /// <summary>Makes it current, with every uniform as it was declared.</summary>
    public void Use()
    {
        gl.UseProgram(handle);
        changed.ForEach(uniform => Store(uniform, uniform.Declared));
        changed.Clear();
    }

    public void Send(string name, ReadOnlySpan<float> values)
    {
        if (uniforms.TryGetValue(name, out var uniform) && uniform.FirstUnit == 0)
        {
            Store(uniform, values);
            changed.Add(uniform);
        }
    }

    /// <summary>The texture unit of an item of a uniform, or 0 if the code has no use for it.</summary>
    public int UnitOf(string name, int item) =>
        uniforms.TryGetValue(name, out var uniform) && uniform.FirstUnit > 0 && item < uniform.Count
            ? uniform.FirstUnit + item
            : 0;

    public void SetView(in Affine local, GlTexture target)
    {
        var flip = target.IsUpsideDown ? -1 : 1;
        var toClip = new Affine(2f / target.Width, 0, 0, flip * 2f / target.Height, -1, -flip);
        SetMatrix(transform, local, 1);
        SetMatrix(projection, toClip, -0.1f);
        SetMatrix(both, toClip * local, -0.1f);
        gl.Uniform4(screenSize, (float)target.Width, target.Height, flip, target.IsUpsideDown ? target.Height : 0);
    }

    public void Dispose() => gl.DeleteProgram(handle);

    private static (int Columns, int Rows) ShapeOf(UniformType type) => type switch
    {
        UniformType.FloatVec2 or UniformType.IntVec2 or UniformType.UnsignedIntVec2 or UniformType.BoolVec2 => (1, 2),
        UniformType.FloatVec3 or UniformType.IntVec3 or UniformType.UnsignedIntVec3 or UniformType.BoolVec3 => (1, 3),
        UniformType.FloatVec4 or UniformType.IntVec4 or UniformType.UnsignedIntVec4 or UniformType.BoolVec4 => (1, 4),
        UniformType.FloatMat2 => (2, 2),
        UniformType.FloatMat3 => (3, 3),
        UniformType.FloatMat4 => (4, 4),
        _ => (1, 1),
    };

    private void SetMatrix(int location, in Affine m, float depth) =>
        gl.UniformMatrix4(location, false, [m.A, m.B, 0, 0, m.C, m.D, 0, 0, 0, 0, depth, 0, m.X, m.Y, 0, 1]);

    private void Attach(ShaderType stage, string code, string name)
    {
        var shader = gl.CreateShader(stage);
        gl.ShaderSource(shader, code);
        gl.CompileShader(shader);
        if (gl.GetShader(shader, ShaderParameterName.CompileStatus) == 0)
        {
            throw new InputException($"{name} doesn't compile:\n{gl.GetShaderInfoLog(shader).Trim()}");
        }

        gl.AttachShader(handle, shader);
        gl.DeleteShader(shader);
    }

    private void AddUniform(uint index)
    {
        var name = gl.GetActiveUniform(handle, index, out var count, out var type);
        name = name.EndsWith("[0]", StringComparison.Ordinal) ? name[..^3] : name;
        var location = gl.GetUniformLocation(handle, name);
        var (columns, rows) = ShapeOf(type);
        var declared = new float[count * columns * rows];
        var firstUnit = type == UniformType.Sampler2D && name != "MainTex" ? Textures + 1 : 0;
        var item = stackalloc float[16];
        for (var i = 0; i < count; i++)
        {
            var place = i == 0 ? location : gl.GetUniformLocation(handle, $"{name}[{i}]");
            if (firstUnit > 0)
            {
                Textures = Math.Min(Textures + 1, MaxTextures);
                gl.Uniform1(place, Textures);
            }
            else if (place >= 0)
            {
                gl.GetUniform(handle, place, item);
                new Span<float>(item, columns * rows).CopyTo(declared.AsSpan(i * columns * rows));
            }
        }

        uniforms[name] = new(location, type, count, firstUnit, declared);
    }

    private void Store(Uniform uniform, ReadOnlySpan<float> values)
    {
        var (columns, rows) = ShapeOf(uniform.Type);
        values = values[..Math.Min(values.Length - (values.Length % (columns * rows)), uniform.Declared.Length)];
        switch (uniform.Type)
        {
            case UniformType.FloatMat2:
                gl.UniformMatrix2(uniform.Location, false, values);
                break;
            case UniformType.FloatMat3:
                gl.UniformMatrix3(uniform.Location, false, values);
                break;
            case UniformType.FloatMat4:
                gl.UniformMatrix4(uniform.Location, false, values);
                break;
            case UniformType.Int or UniformType.IntVec2 or UniformType.IntVec3 or UniformType.IntVec4:
                Action<int, ReadOnlySpan<int>>[] signed = [gl.Uniform1, gl.Uniform2, gl.Uniform3, gl.Uniform4];
                signed[rows - 1](uniform.Location, Array.ConvertAll(values.ToArray(), int.CreateSaturating));
                break;
            case UniformType.UnsignedInt or (>= UniformType.UnsignedIntVec2 and <= UniformType.UnsignedIntVec4):
                Action<int, ReadOnlySpan<uint>>[] unsigned = [gl.Uniform1, gl.Uniform2, gl.Uniform3, gl.Uniform4];
                unsigned[rows - 1](uniform.Location, Array.ConvertAll(values.ToArray(), uint.CreateSaturating));
                break;
            default:
                Action<int, ReadOnlySpan<float>>[] floats = [gl.Uniform1, gl.Uniform2, gl.Uniform3, gl.Uniform4];
                floats[rows - 1](uniform.Location, values);
                break;
        }
    }

    private sealed record Uniform(int Location, UniformType Type, int Count, int FirstUnit, float[] Declared);
}
