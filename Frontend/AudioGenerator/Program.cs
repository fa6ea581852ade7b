using System.ComponentModel;
using Reprise.AudioGenerator.Output;
using Reprise.AudioGenerator.Scores;
using Reprise.AudioGenerator.Sounds;

if (args.Length > 0 || !File.Exists("Reprise.slnx"))
{
    Console.Error.WriteLine("Run from the repository's root: dotnet run -c Release --project Frontend/AudioGenerator");
    return 2;
}

const string Engine = "Library/Game/Assets";
const string Theatre = "Frontend/Tool/Theatre/Assets";
const string Wreckers = "Frontend/Tool/Wreckers/Assets";

try
{
    foreach (var (name, sound) in EngineSounds.All())
    {
        WaveFile.Write($"{Engine}/sounds/{name}.wav", sound);
    }

    foreach (var (name, sound) in TheatreSounds.All())
    {
        WaveFile.Write($"{Theatre}/sounds/{name}.wav", sound);
    }

    foreach (var (name, sound) in WreckersSounds.All())
    {
        WaveFile.Write($"{Wreckers}/sounds/{name}.wav", sound);
    }

    VorbisFile.Write($"{Wreckers}/music/hornpipe.ogg", Hornpipe.Render(), quality: "1");
    VorbisFile.Write($"{Theatre}/music/title.ogg", Title.Render());
    VorbisFile.Write($"{Theatre}/music/house.ogg", House.Render());
    VorbisFile.Write($"{Theatre}/music/battle.ogg", Battle.Render());
    VorbisFile.Write($"{Theatre}/music/curtain.ogg", Curtain.Render());
    VorbisFile.Write($"{Theatre}/music/boards.ogg", Boards.Render());
    VorbisFile.Write($"{Theatre}/music/foyer.ogg", Foyer.Render());
    VorbisFile.Write($"{Theatre}/music/wardrobe.ogg", Wardrobe.Render());
    VorbisFile.Write($"{Theatre}/music/flies.ogg", Flies.Render());
    VorbisFile.Write($"{Theatre}/music/garret.ogg", Garret.Render());
    VorbisFile.Write($"{Theatre}/music/deadline.ogg", Deadline.Render());
    VorbisFile.Write($"{Theatre}/music/bows.ogg", Bows.Render());
    return 0;
}
catch (Win32Exception error)
{
    Console.Error.WriteLine($"The music needs oggenc, from vorbis-tools: {error.Message}");
    return 1;
}
catch (Exception error) when (error is IOException or FormatException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
