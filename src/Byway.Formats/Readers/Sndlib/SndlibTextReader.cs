namespace Byway.Formats;

/// <summary>SNDlib's native format: sections in parentheses, with one node, link or demand a line.</summary>
internal static class SndlibTextReader
{
    public static bool Recognises(Input input)
    {
        var line = input.FirstLine("#"u8);
        return line.StartsWith("?SNDlib"u8) || line.SequenceEqual("NODES ("u8) || line.SequenceEqual("META ("u8);
    }

    public static NetworkData Read(Input input)
    {
        var lines = input.Lines;
        var network = new SndlibNetwork(input.Name);
        string? section = null;
        bool sawLinks = false;
        int depth = 0;
        while (lines.TryReadContent("#?"u8, out var line))
        {
            string[] words = line.Decoded()
                .Split('#')[0]
                .Replace("(", " ( ")
                .Replace(")", " ) ")
                .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            switch (section, words)
            {
                case (null, [var name, "("]):
                    section = name;
                    depth = 0;
                    sawLinks |= name == "LINKS";
                    break;
                case (null, [_, "(", ")"]):
                    break;
                case (null, _):
                    throw lines.Error($"{line.Quoted()} does not open a section, as \"NODES (\" does");
                case (_, [")"]) when depth == 0:
                    section = null;
                    break;
                case ("NODES", [var id]):
                    network.AddNode(id, null, null, lines.Number);
                    break;
                case ("NODES", [var id, "(", var x, var y, ")"]):
                    network.AddNode(id, x.TrimEnd(','), y, lines.Number);
                    break;
                case ("LINKS", [var id, "(", var source, var target, ")", _, _, _, _, "(", .. var modules, ")"])
                    when modules.Length % 2 == 0:
                    network.AddLink(id, source, target, [.. words[5..9], .. modules.Take(2)], lines.Number);
                    break;
                case ("DEMANDS", [_, "(", var source, var target, ")", _, var value, _]):
                    network.AddDemand(source, target, value, lines.Number);
                    break;
                case ("NODES" or "LINKS" or "DEMANDS", _):
                    throw lines.Error($"{line.Quoted()} is not of the form {FormOf(section)}");
                case ("ADMISSIBLE_PATHS", _):
                    depth += words.Count(word => word == "(") - words.Count(word => word == ")");
                    break;
            }
        }
        if (section is not null)
            throw lines.Error($"the section {section.Quoted()} is never closed. Was the file cut short?");
        if (!sawLinks)
            throw input.Error("there is no LINKS section");
        return network.Finish(degrees: null);
    }

    private static string FormOf(string section) =>
        section switch
        {
            "NODES" => "ID ( X Y )",
            "LINKS" => "ID ( SOURCE TARGET ) CAPACITY CAPACITY_COST ROUTING_COST SETUP_COST ( MODULES )",
            _ => "ID ( SOURCE TARGET ) UNIT VALUE MAX_LENGTH",
        };
}
