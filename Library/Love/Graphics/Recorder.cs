using System.Runtime.InteropServices;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Graphics;

/// <summary>
/// Collects the commands for the current canvas, and turns them into its next picture when the game draws elsewhere
/// or the tick ends. So between ticks it holds nothing, and all that was drawn is in the state.
/// </summary>
internal sealed unsafe class Recorder
{
    private const int MaxPendingBytes = 64 << 20;
    private const int TargetSlot = 0;
    private const int ShaderSlot = 1;
    private const int FontSlot = 2;
    private const int PresentedSlot = 3;

    private readonly ObjectStore store;
    private readonly Action<string> warn;
    private readonly DrawState* state;
    private readonly LuaValue slots;

    // Keeps the pending links alive. The dictionary finds a link's number by its place in the heap.
    private readonly LuaValue pending;
    private readonly List<LuaValue> links = [LuaValue.Nil];
    private readonly Dictionary<uint, int> numbers = [];
    private byte[] buffer = new byte[64 << 10];
    private int length;
    private int commandStart;
    private bool coversPast;
    private bool hasStyle;
    private bool hasShader;
    private bool usedShader;

    public Recorder(ObjectStore store, Action<string> warn)
    {
        this.store = store;
        this.warn = warn;
        state = store.Find<DrawState>(store.Lua.Pin(store.New(default(DrawState), LuaValue.Nil)));
        slots = store.NewRoot(4);
        pending = store.NewRoot(256);
    }

    /// <summary>The graphics state. <see cref="Flush"/> tells snapshots that it has changed.</summary>
    public ref DrawState State => ref *state;

    /// <summary>The picture on the screen, if any has been presented.</summary>
    public Resource? Presented => Resource.Find(store, store.Link(slots, PresentedSlot));

    public LuaValue Target => store.Link(slots, TargetSlot);

    public LuaValue Font
    {
        get => store.Link(slots, FontSlot);
        set => store.SetLink(slots, FontSlot, value);
    }

    public void SetTarget(LuaValue texture)
    {
        if (texture != Target)
        {
            Flush();
            store.SetLink(slots, TargetSlot, texture);
        }
    }

    /// <summary>
    /// Sets the shader: nil, or a list of its source's resource and then each uniform's name and value.
    /// </summary>
    public void SetShader(LuaValue shader)
    {
        store.SetLink(slots, ShaderSlot, shader);
        hasShader = false;
    }

    public void SetStyle(in Style style)
    {
        hasStyle &= style == state->Style;
        state->Style = style;
    }

    public void Present()
    {
        Flush();
        store.SetLink(slots, PresentedSlot, store.Link(Target, TextureData.ResourceLink));
        state->Presented = state->Drawn;
        state->Drawn = 0;
    }

    public void Clear(in ClearCommand clear)
    {
        var style = state->Style;
        if (clear is { ClearsColor: not 0, Stencil: >= 0 }
            && style is { HasScissor: false, ColorMask: Style.AllChannels })
        {
            Discard();
            coversPast = true;
        }

        Prepare();
        Begin(Operation.Clear, clear);
        End();
    }

    /// <summary>Brings the style and the shader up to date. Call it before each command that draws.</summary>
    public void Prepare()
    {
        if (!hasStyle)
        {
            Begin(Operation.Style, state->Style);
            End();
            hasStyle = true;
        }

        if (!hasShader)
        {
            WriteShader(store.Link(slots, ShaderSlot));
            hasShader = true;
        }
    }

    /// <summary>Starts a command. One that is never ended, because an argument was bad, is left out.</summary>
    public void Begin<T>(Operation operation, in T command)
        where T : unmanaged
    {
        length = commandStart;
        Write(operation);
        Write(0);
        Write(command);
    }

    public void Write<T>(in T value)
        where T : unmanaged => MemoryMarshal.Write(Room(sizeof(T)), in value);

    public void Write(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Room(bytes.Length));

    public void Align() => Room(-length & 3).Clear();

    public void End()
    {
        MemoryMarshal.Write(buffer.AsSpan(commandStart + 4), length - commandStart - 8);
        Align();
        commandStart = length;
    }

    /// <summary>The number by which this picture's commands refer to a resource.</summary>
    public int Link(LuaValue resource)
    {
        if (store.Find<ResourceData>(resource) == null)
        {
            return 0;
        }

        if (!numbers.TryGetValue(resource.Offset, out var number))
        {
            number = links.Count;
            numbers[resource.Offset] = number;
            links.Add(resource);
            store.SetLink(pending, number, resource);
        }

        return number;
    }

    public TextureUse Use(LuaValue texture)
    {
        var data = store.Find<TextureData>(texture);
        if (data == null)
        {
            return default;
        }

        return texture == Target
            ? throw new LuaException("Cannot render a Canvas to itself!")
            : new(Link(store.Link(texture, TextureData.ResourceLink)), data->Sampler);
    }

    /// <summary>Adds the pending commands to the current canvas.</summary>
    public void Flush()
    {
        store.Touch(new(state, sizeof(DrawState)));
        var canvas = store.Find<TextureData>(Target);
        try
        {
            if (commandStart > 0 && canvas != null)
            {
                links[0] = coversPast ? LuaValue.Nil : store.Link(Target, TextureData.ResourceLink);
                var commands = buffer.AsSpan(0, commandStart);
                var picture = Resource.Create(store, Blank(*canvas), commands, CollectionsMarshal.AsSpan(links));
                store.SetLink(Target, TextureData.ResourceLink, picture.Value);
                PictureHistory.Bound(store, picture, warn);
            }
        }
        finally
        {
            Discard();
        }
    }

    public static ResourceData Blank(in TextureData canvas) => new()
    {
        Kind = ResourceKind.Picture,
        Width = canvas.Width,
        Height = canvas.Height,
        Format = (int)canvas.Format,
    };

    private void Discard()
    {
        for (var number = 1; number < links.Count; number++)
        {
            store.SetLink(pending, number, LuaValue.Nil);
        }

        links.RemoveRange(1, links.Count - 1);
        numbers.Clear();
        length = 0;
        commandStart = 0;
        coversPast = false;
        hasStyle = false;
        hasShader = false;
        usedShader = false;
    }

    private Span<byte> Room(int bytes)
    {
        if (buffer.Length - length < bytes)
        {
            if ((long)length + bytes > MaxPendingBytes)
            {
                throw new LuaException(
                    $"One frame may draw at most {MaxPendingBytes >> 20} MiB of commands in Reprise.");
            }

            Array.Resize(ref buffer, Math.Min(MaxPendingBytes, (length + bytes) * 2));
        }

        length += bytes;
        return buffer.AsSpan(length - bytes, bytes);
    }

    private void WriteShader(LuaValue shader)
    {
        if (shader.IsNil && !usedShader)
        {
            return;
        }

        var lua = store.Lua;
        usedShader = !shader.IsNil;
        Begin(Operation.Shader, new ShaderCommand(usedShader ? Link(lua.RawGet(shader, 1)) : 0));
        End();
        for (var i = 2; usedShader && lua.RawGet(shader, i) is { IsNil: false } key; i += 2)
        {
            var name = lua.BytesOf(key);
            var value = lua.RawGet(shader, i + 1);
            var isTexture = value.Type != LuaType.String;
            Begin(Operation.Uniform, new UniformCommand(name.Length, isTexture ? 1 : 0));
            Write(name);
            Align();
            Write(isTexture ? [] : lua.BytesOf(value));
            for (var item = 1; isTexture && lua.RawGet(value, item) is { IsNil: false } texture; item++)
            {
                Write(texture == Target ? default : Use(texture));
            }

            End();
        }
    }
}
