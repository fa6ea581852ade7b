using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Mods.Kristal;
using Reprise.Replays.Verifying;

namespace Reprise.Tests.Mods.Story;

public class SubmodTests
{
    [Test]
    public void Submods_load_by_priority_then_dependency_then_name_from_any_depth()
    {
        using var mod = new StoryMod();
        mod.Submod("Zed", "print('zed')", "'priority': -999, 'version': '0.10.0'", "Pack/Deep/Zed");
        mod.Submod("Alpha", "print('alpha')", "'dependencies': { 'Gamma': [null, null], 'Zed': ['0.9.0', '0.10.0'] }");
        mod.Submod("Gamma", "print('gamma')", "'modules': ['utils/Logging', 'main'], 'description': 'Full.', 'coauthors': ['B'], 'settings_pane': 'pane', 'priority': 0");
        mod.Write("Submods/Gamma/utils/logging.lua", "pane = {} print(...)");
        mod.Submod("Beta", "print(Submods.isInstalled('Zed', '0.9.1'), Submods.isInstalled('Zed', '0.11.0'), Submods.isInstalled('Late'), Submods.isInstalled('No'))");
        mod.Write("Submods/Late/main.lua", "");
        mod.Scratch.Write("mod/Submods/Late/HEADER.JSON", [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes(
            "{\"header_version\": 1,\r\n\"author\": \"é\", \"name\": \"Late\", \"version\": \"0.0.3\", \"modules\": [\"main\"], \"priority\": 999}")]);

        Assert.That(mod.Run(cutscene: null), Is.EqualTo("zed|true\tfalse\ttrue\tfalse|Gamma|gamma|alpha"));
        Assert.That(string.Join(", ", mod.List()), Is.EqualTo("loaded Zed 0.10.0, loaded Beta 1.0.0, loaded Gamma 1.0.0, loaded Alpha 1.0.0, loaded Late 0.0.3"));
        Assert.That(mod.Warnings, Is.Empty);
    }

    [Test]
    public void Each_fault_skips_that_submod_and_those_that_need_it_with_the_reason()
    {
        (string Fields, string Reason)[] faults =
        [
            ("'header_version': 2", "\"header_version\" must be 1"), ("'author': null", "\"author\" is missing"), ("'version': '1.0'", "\"version\" must be"),
            ("'version': '1.-1.0'", "\"version\" must be"), ("'modules': 'main'", "\"modules\" must be a list"), ("'modules': ['../Good/main']", "module \"../Good/main\" is missing"),
            ("'priority': 1000", "\"priority\" must be"), ("'priority': 0.5", "\"priority\" must be"), ("'description': 3", "\"description\" must be"),
            ("'coauthors': [1]", "\"coauthors\" must be"), ("'settings_pane': []", "\"settings_pane\" must be"), ("'dependencies': { 'Good': ['1.0.0'] }", "[minimum, maximum]"),
            ("'version_updates': { 'a_v0_0_1': 'a_v0_0_2' }", "named as some_one_"), ("'dependencies': { 'Absent': [null, null] }", "\"Absent\" is missing"),
            ("'dependencies': { 'Good': ['1.0.10', null] }", "is version 1.0.9, and must be 1.0.10 or later"), ("'dependencies': { 'Good': [null, '1.0.8'] }", "must be 1.0.8 or earlier"),
            ("'dependencies': { 'Hen': [null, null] }", "\"Hen\" was skipped"), ("'dependencies': { 'Raises': [null, null] }", "\"Raises\" was skipped"),
            ("'dependencies': { 'Case 00': [null, null] }", "\"Case 00\" was skipped"),
        ];
        using var mod = new StoryMod();
        faults.Index().ToList().ForEach(each => mod.Submod($"Case {each.Index:00}", "print('ran')", each.Item.Fields));
        mod.Submod("Good", "", "'version': '1.0.9'");
        mod.Submod("Good", "print('ran')", folder: "Good again");
        mod.Submod("Hen", "", "'dependencies': { 'Egg': [null, null] }");
        mod.Submod("Egg", "", "'dependencies': { 'Hen': [null, null] }");
        mod.Submod("Raises", "half = true Submods.register('room', print) error('no luck')");
        mod.Submod("Syntax", "x = = 1");
        mod.Submod("Witness", "print(half, Submods.isInstalled('Raises'))");
        mod.Write("Submods/Torn/header.json", "{\n\"name\": ");
        var printed = mod.Run(cutscene: null);
        var lines = mod.List();

        using var scope = Assert.EnterMultipleScope();
        Assert.That(printed, Is.EqualTo("nil\tfalse"));
        Assert.That(lines.Count(line => line.StartsWith("loaded ", StringComparison.Ordinal)), Is.EqualTo(2));
        Assert.That(lines, Has.One.EqualTo("skipped Hen: its dependencies form a cycle: Hen -> Egg -> Hen"));
        foreach (var (name, reason) in faults.Select((fault, index) => ($"Case {index:00}", fault.Reason)).Concat(
            [("Good", "duplicate name"), ("Raises", "Submods/Raises/main.lua:1: no luck"), ("Syntax", "Submods/Syntax/main.lua:1:"), ("Torn", "not valid JSON at line 2")]))
        {
            Assert.That(lines, Has.One.StartsWith($"skipped {name}: ").And.Contains(reason));
        }
    }

    [Test]
    public void An_update_chain_runs_once_in_order_from_the_saved_version_and_a_failed_one_changes_nothing()
    {
        using var mod = new StoryMod();
        void Release(int version, string last = "") => mod.Submod(
            "My Mod",
            string.Concat(Enumerable.Range(1, version).Select(n => $"function some_one_my_mod_v0_0_{n}(version) print(version, Game:addFlag('steps')) {(n == version ? last : "")} end\n")),
            $"'version': '0.0.{version}', 'version_updates': {{ {string.Join(',', Enumerable.Range(1, version - 1).Reverse().Select(n => $"'some_one_my_mod_v0_0_{n}': 'some_one_my_mod_v0_0_{n + 1}'"))} }}");
        string Load() => mod.Run("Back", new() { LoadPath = mod.Save, SavePath = mod.Save }, cutscene: null).Replace('\t', ' ');

        Release(1);
        mod.Run("", new() { SavePath = mod.Save }, cutscene: null);
        Release(3);
        Assert.That((Load(), Load()), Is.EqualTo(("0.0.1 1|0.0.2 2|0.0.3 3", "")));

        Directory.Delete(Path.Join(mod.Path, "Submods"), recursive: true);
        Assert.That(Load(), Is.Empty);

        var before = File.ReadAllBytes(mod.Save);
        Release(10, "error('no luck')");
        Assert.That(Load, Throws.InnerException.TypeOf<SimulationException>().With.Message.Contains("\"My Mod\" failed in its update to 0.0.10").And.Message.Contains("no luck"));
        Assert.That(File.ReadAllBytes(mod.Save), Is.EqualTo(before));

        Release(5);
        Assert.That(Load(), Is.EqualTo("0.0.4 4|0.0.5 5"));
    }

    [Test]
    public void Plugins_have_arguments_priorities_and_error_handling_and_can_be_unplugged()
    {
        using var mod = new StoryMod();
        mod.Submod("Plugs", """
            local function say(who, what) print(who .. ":" .. what) end
            local function once() print("once") Submods.unregister("minute", once) end
            local function labels() print(tostring(Submods.last_label) .. ">" .. Submods.current_label) end
            Submods.register("room", labels)
            Submods.register("probe", labels)
            Submods.register("probe", function() Game.world.cutscene:text("* Plugged.") print("said") end, { priority = Submods.JUMP_CALL_PRIORITY })
            Submods.register("minute", say, { args = { "m", "hello" }, priority = 5 })
            Submods.register("minute", function() error("handled") end)
            function change()
                print(Submods.register("minute", say), Submods.getArgs("minute", say)[2], Submods.setArgs("minute", say, { "m", "bye" }))
                Submods.register("minute", once, { priority = -1 })
            end
            function stop() print(Submods.unregister("minute", say), Submods.unregister("minute", say), Submods.getArgs("minute", say)) end
            Submods.register("fatal", function() error("unhandled", 0) end, { handle_errors = false })
            """);
        mod.Cutscene("Submods.run('minute') change() Submods.run('minute') stop() print(select(2, pcall(Submods.run, 'fatal'))) Submods.run('nothing')");

        Assert.That(mod.Run("Z").Replace('\t', ' '), Is.EqualTo("nil>room|room>probe|said|m:hello|false hello true|once|m:bye|true false nil|unhandled"));
        Assert.That(mod.Warnings, Has.Count.EqualTo(2).And.All.EqualTo("a plugin of \"minute\" raised an error: Submods/Plugs/main.lua:8: handled"));
    }

    [Test]
    public void An_encounter_and_a_wave_are_labels()
    {
        using var mod = new StoryMod("Docs/Samples/lighthouse");
        mod.Submod("Plugs", "for _, key in ipairs({ 'keeper', 'sweep' }) do Submods.register(key, print, { args = { key } }) end");

        Assert.That(mod.Run("", new() { Conditions = new StartConditions().With("encounter", "keeper").With("wave", "sweep") }, cutscene: null), Is.EqualTo("keeper|sweep"));
    }

    [Test]
    public void Switches_and_settings_belong_to_a_replay_and_follow_the_player_into_a_save()
    {
        using var mod = new StoryMod();
        mod.Submod("Pane", """
            function pane() return { { key = "loud", label = "Loud", tooltip = "Shouts." }, { key = "n", min = 1, max = 3, default = 2 }, { key = "tea", choices = { "green", "black" } }, "Just words" } end
            Submods.register("ask", function() print(Submods.setting("Pane", "loud"), Submods.setting("Pane", "n"), Submods.setting("Pane", "tea"), Submods.isInstalled("Other")) end)
            """, "'settings_pane': 'pane'");
        mod.Submod("Other");
        mod.Write("mod.lua", "function Mod:postUpdate() if Input.pressed('cancel') then Submods.run('ask') end end");
        var replay = mod.Scratch.PathOf("a.replay");
        string Run(string choices, string? load = null)
        {
            var data = new UserData(mod.Scratch.Folder, "story");
            Disk.Write(Path.Join(data.Folder, "submods.json"), System.Text.Encoding.UTF8.GetBytes(choices));
            return mod.Run("X", new() { DataFolder = mod.Scratch.Folder, RecordPath = replay, LoadPath = load, SavePath = mod.Save }, cutscene: null).Replace('\t', ' ');
        }

        Assert.That(Run("{}"), Is.EqualTo("false 2 green true"));
        Assert.That(mod.Game.Submods.PaneOf("Pane").Select(row => $"{row.Label}/{row.Values.Count}/{row.Tooltip}"), Is.EqualTo((string[])["Loud/2/Shouts.", "n/3/", "tea/2/", "Just words/0/"]));
        var choices = mod.Game.Submods.Choices();
        choices.Set("Pane", "loud", true);
        choices.Set("Pane", "n", 3);
        choices.Set("Pane", "tea", "coffee");
        Assert.That((Run($"{choices}", mod.Save), mod.Warnings.Count), Is.EqualTo(("true 3 green true", 0)));
        choices.Switch("Other", isOn: false);
        Assert.That((Run($"{choices}", mod.Save), mod.Warnings.Single().Contains("other submods are switched on", StringComparison.Ordinal)), Is.EqualTo(("true 3 green false", true)));

        Run($"{choices}");
        Assert.That(new Verifier(() => new KristalGame(new(mod.Path))).Verify(replay).Kind, Is.EqualTo(VerdictKind.Passed));
        mod.Submod("Other", "", "'version': '1.0.1'");
        Assert.That(new Verifier(() => new KristalGame(new(mod.Path))).Verify(replay).Kind, Is.EqualTo(VerdictKind.OtherContent));
    }
}
