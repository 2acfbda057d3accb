// Asks the requests of tests/python/test_parity.py, which describes both formats, through the public .NET API.
using System.Text;
using Byway;
using Byway.Formats;
using Byway.Questions;

using var replies = File.Create(args[1]);
foreach (string line in File.ReadLines(args[0]))
{
    replies.Write(Encoding.UTF8.GetBytes(Reply(line.Split('\t'))));
    replies.WriteByte(0);
}

static string Reply(string[] cells)
{
    var options = new NetworkOptions { Directed = cells[1] == "undirected" ? false : null, Weight = cells[2] };
    var network = Network.Load(cells[0], options);
    try
    {
        var request = new Request(Catalog.Find(cells[3]), network);
        for (int i = 4; i < cells.Length; i += 2)
            request.With(cells[i], cells[i + 1]);
        using var json = new MemoryStream();
        request.Ask().Write(".json", json);
        return $"answer\n{Encoding.UTF8.GetString(json.ToArray())}";
    }
    catch (BywayException failure)
    {
        // Only a Refusal tells its parameters.
        string parameters = failure is Refusal refusal ? string.Join(' ', refusal.Parameters) : "?";
        return $"refusal\n{parameters}\n{failure.Message}";
    }
    catch (ArgumentException failure)
    {
        return $"fault\n{failure}";
    }
}
