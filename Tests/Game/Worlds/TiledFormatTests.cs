using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Mods.Files;
using Reprise.Samples;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Worlds;

/// <summary>What Tiled's format reference describes, beyond plain layers of tiles.</summary>
public class TiledFormatTests
{
    private const uint Magenta = 0xFFFF00FF;
    private const uint Green = 0xFF00FF00;

    private const string Tileset = """
        <tileset name="props" tilewidth="40" tileheight="60" columns="2">
          <image source="art/props.png" trans="ff00ff" width="80" height="60"/>
          <tile id="1" type="interactable"><properties><property name="text" value="* A sign."/><property name="solid" type="bool" value="true"/></properties></tile>
        </tileset>
        """;

    private const string Template = """
        <template>
          <tileset firstgid="7" source="../props.tsx"/>
          <object name="post" gid="8" width="40" height="60"><properties><property name="text" value="* A post."/><property name="n" type="int" value="1"/></properties></object>
        </template>
        """;

    private static readonly Assets Pictures =
        new([Rehearsal.Picture("sprites/ada/idle.png", 20, 40), Rehearsal.Picture("sprites/porter/idle.png", 20, 40)]);

    [TestCase("""<data encoding="csv">2,&#10;1</data>""")]
    [TestCase("""<data><tile gid="2"/><tile gid="1"/></data>""")]
    [TestCase("""<data encoding="base64">&#10;  AgAAAAEAAAA=&#10;</data>""")]
    [TestCase("""<data encoding="csv"><chunk x="0" y="0" width="1" height="1">2</chunk><chunk x="1" y="0" width="1" height="1">1</chunk></data>""")]
    public void Each_encoding_of_an_XML_layer_draws_the_same(string data) => Assert.That(
        Drawn(Enter($"""<group offsetx="5"><layer name="floor" width="2" height="1" offsety="20">{data}</layer></group>""")).Select(quad => (quad.Source.X, quad.Bounds)),
        Is.EqualTo(new[] { (40, new PixelRect(5, 0, 40, 60)), (0, new PixelRect(45, 0, 40, 60)) }));

    [TestCase("right-down", "0,0 40,0 0,40 40,40")]
    [TestCase("right-up", "0,40 40,40 0,0 40,0")]
    [TestCase("left-down", "40,0 0,0 40,40 0,40")]
    [TestCase("left-up", "40,40 0,40 40,0 0,0")]
    public void Tiles_are_drawn_in_the_render_order(string order, string expected)
    {
        var game = Enter("""<layer width="2" height="2" offsety="20"><data encoding="csv">1,1,1,1</data></layer>""",
            $"renderorder=\"{order}\"");

        Assert.That(string.Join(' ', Drawn(game).Select(quad => $"{quad.Bounds.X},{quad.Bounds.Y}")),
            Is.EqualTo(expected));
    }

    [Test]
    public void The_defaults_of_a_class_come_from_the_project_and_yield_to_all_else()
    {
        var project = File("inn.tiled-project", """
            { "propertyTypes": [{ "name": "interactable", "type": "enum" }, { "name": "interactable", "type": "class", "members": [
              { "name": "text", "type": "string", "value": "* Nothing." }, { "name": "once", "type": "bool", "value": true }] }] }
            """);
        var game = New(project, Map("""
            <objectgroup class="interactable"><object id="1" type="interactable"/><object id="2" gid="2"/><object id="3"/></objectgroup>
            """, ""));
        game.Start(new StartConditions().With("map", "m"));
        var layer = game.World.Map!.Layers[0];

        Assert.That(layer.Objects.Select(each => $"{each.Properties.Text("text")} {each.Properties.Flag("once")}"),
            Is.EqualTo(["* Nothing. True", "* A sign. True", " "]));
        Assert.That(layer.Properties.Flag("once"), Is.True);
    }

    [Test]
    public void An_oblong_tile_on_its_side_stands_at_the_bottom_left() => Assert.That(
        Drawn(Enter("""<layer width="1" height="1"><data encoding="csv">536870913</data></layer>""")).Single()
            .Bounds, Is.EqualTo(new PixelRect(0, 0, 60, 40)));

    [TestCase("""<layer width="1" height="1"><data encoding="csv">1</data></layer>""")]
    [TestCase("""<imagelayer><image source="../tiles/art/props.png" trans="#ff00ff"/></imagelayer>""")]
    public void The_key_colour_of_a_picture_outside_the_sprites_is_clear(string layer)
    {
        var pixels = Drawn(Enter(layer)).Single().Image!.Decode();

        Assert.That(pixels[..8], Is.EqualTo(new byte[] { 0, 0, 0, 0, 0, 255, 0, 255 }));
    }

    [Test]
    public void An_object_inherits_from_its_template_and_then_from_its_tile()
    {
        var data = Objects("""<object id="1" template="../tiles/kit/post.tx" x="80" y="100"><properties><property name="n" type="int" value="2"/></properties></object>""")[0];

        Assert.That((data.Name, data.Kind, data.Tile, data.Position),
            Is.EqualTo(("post", "interactable", 2u, new Vec2(80, 40))));
        Assert.That((data.Properties.Number("n"), data.Properties.Text("text"), data.Properties.Flag("solid")),
            Is.EqualTo(((Fixed?)2, "* A post.", (bool?)true)));
    }

    [Test]
    public void A_tile_object_keeps_its_own_class_and_has_its_tiles_size()
    {
        var data = Objects("""<object id="1" type="bell" gid="2" x="0" y="60"/>""")[0];

        Assert.That((data.Kind, data.Size, data.Properties.Text("text")),
            Is.EqualTo(("bell", new Vec2(40, 60), "* A sign.")));
    }

    [Test]
    public void A_rotation_turns_a_marker_and_a_path()
    {
        var shapes = Objects("""
            <object id="1" x="100" y="100" width="40" height="20" rotation="90"/>
            <object id="2" x="100" y="100" rotation="90"><polyline points="0,0 50,0"/></object>
            """);

        Rehearsal.AssertNear(shapes[0].Centre, 90, 120);
        Rehearsal.AssertNear(shapes[1].Along(1), 100, 150);
    }

    [Test]
    public void Properties_keep_their_types_and_their_lines()
    {
        var properties = Objects("""
            <object id="1"><properties>
              <property name="code" value="007"/><property name="verse">one&#10;two</property>
              <property name="gear" type="class"><properties><property name="teeth" type="int" value="9"/></properties></property>
            </properties></object>
            """)[0].Properties;

        Assert.That(properties.All.Select(each => each.Value.GetRawText()),
            Is.EqualTo(new[] { "\"007\"", "\"one\\ntwo\"", "{\"teeth\":9}" }));
    }

    [TestCase("", new[] { 40, 0 })]
    [TestCase("draworder=\"index\"", new[] { 0, 40 })]
    public void Tile_objects_that_are_no_events_are_scenery(string order, int[] sources)
    {
        var quads = Drawn(Enter($"""
            <objectgroup name="trees" opacity="0.5" {order}>
              <object id="1" gid="1" x="0" y="200"/><object id="2" gid="2" x="200" y="100" rotation="90"/><object id="3" gid="1" y="90" visible="0"/>
            </objectgroup>
            """));

        Assert.That(quads.Select(quad => quad.Source.X), Is.EqualTo(sources));
        Assert.That(quads.Single(quad => quad.Source.X == 40).TopLeft.X, Is.EqualTo(260).Within(0.01));
        Assert.That(quads.Select(quad => (int)quad.Tint.A), Is.All.EqualTo(128).Within(1));
    }

    [TestCase("""<layer name="glow" mode="add" width="1" height="1"><data encoding="csv">1</data></layer>""", "",
        "the layer \"glow\" has a blend mode")]
    [TestCase("""<objectgroup name="notes"><object id="1"><text>Hello</text></object></objectgroup>""", "",
        "an object of the layer \"notes\" has a text")]
    [TestCase("""<objectgroup><object id="1" template="gone.tx"/></objectgroup>""", "",
        "the template \"gone.tx\" is missing")]
    [TestCase("""<imagelayer parallaxx="0.5"/>""", "parallaxoriginx=\"9\"", "the map has a parallax origin")]
    [TestCase("", "fog=\"thick\"", "the map has the field \"fog\"")]
    public void What_is_ignored_is_named(string layers, string attributes, string warning) =>
        Assert.That(Enter(layers, attributes).World.Map!.Warnings.Single(), Does.StartWith($"maps/m.tmx: {warning}"));

    [TestCase("<layer>", "can't be read at line 4")]
    [TestCase("""<layer name="f" width="1" height="1"><data encoding="csv">x</data></layer>""",
        "in the layer \"f\": x is not the number of a tile")]
    public void A_broken_XML_map_is_named_when_it_is_entered(string layers, string cause) =>
        Assert.That(() => Enter(layers), Throws.TypeOf<FileFaultException>().With.Message.Contains(cause));

    [Test]
    public void Groups_without_end_are_refused() => Assert.That(
        () => Enter(string.Concat(Enumerable.Repeat("<group>", 500).Concat(Enumerable.Repeat("</group>", 500)))),
        Throws.TypeOf<FileFaultException>().With.Message.Contains("nested too deeply"));

    [Test]
    public void The_first_edition_neither_inherits_nor_hashes_an_XML_map()
    {
        var json = File("maps/j.tmj", """
            {"width": 16, "height": 12, "tilewidth": 40, "tileheight": 40, "tilesets": [{"firstgid": 1, "source": "../tiles/props.tsx"}],
             "layers": [{"type": "objectgroup", "name": "objects", "objects": [{"id": 1, "name": "sign", "gid": 2, "width": 40, "height": 60}]}]}
            """);
        string KindIn(int edition)
        {
            var game = New(json);
            game.Start(new StartConditions { EngineEdition = edition }.With("map", "j"));
            return game.World.Map!.Layers[0].Objects[0].Kind;
        }

        Assert.That((KindIn(1), KindIn(2)), Is.EqualTo(("sign", "interactable")));
        Assert.That(New(json, Map("", "")).ContentIn(1), Is.EqualTo(New(json).ContentIn(1)));
        Assert.That(New(json, Map("", "")).ContentIn(2), Is.Not.EqualTo(New(json).ContentIn(2)));
    }

    private static AssetFile File(string path, string text) => new(path, path, () => Encoding.UTF8.GetBytes(text));

    private static AssetFile Map(string layers, string attributes) => File("maps/m.tmx", $"""
        <!DOCTYPE map SYSTEM "map.dtd">
        <map orientation="orthogonal" width="16" height="12" tilewidth="40" tileheight="40" {attributes}><tileset firstgid="1" source="../tiles/props.tsx"/>
        {layers}
        </map>
        """);

    // A tileset of the same name, which is no map's, comes first among the files.
    private static Inn New(params AssetFile[] maps) => new(Pictures, [
        .. maps,
        File("a/tiles/props.tsx", Tileset.Replace("interactable", "decoy", StringComparison.Ordinal)),
        File("tiles/props.tsx", Tileset),
        File("tiles/kit/post.tx", Template),
        Png.Of("tiles/art/props.png", 80, 60, (x, _) => x == 0 ? Magenta : Green),
        .. AssetFile.In(Checkout.PathOf("Docs/Samples/inn"))]);

    private static Inn Enter(string layers, string attributes = "")
    {
        var game = New(Map(layers, attributes));
        game.Start(new StartConditions().With("map", "m"));
        return game;
    }

    private static IReadOnlyList<MapObject> Objects(string objects) =>
        Enter($"<objectgroup>{objects}</objectgroup>").World.Map!.Layers[0].Objects;

    private static Quad[] Drawn(Inn game)
    {
        game.Advance(default);
        return [.. game.DrawList.Quads.ToArray().Where(quad => quad.Image?.Path == "tiles/art/props.png")];
    }
}
