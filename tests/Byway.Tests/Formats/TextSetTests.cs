using Byway.Formats;

namespace Byway.Tests;

public class TextSetTests
{
    [Fact]
    public void It_numbers_texts_as_a_dictionary_would()
    {
        var random = new Random(1);
        var set = new TextSet();
        var expected = new Dictionary<string, int>();
        for (int i = 0; i < 100_000; i++)
        {
            string text =
                random.GetItems((string[])["", "", "", "0", "a longer id "], 1)[0]
                + random.NextInt64(1L << random.GetItems([4, 15, 17, 34], 1)[0]);
            Assert.Equal(expected.GetValueOrDefault(text, -1), set.IndexOf(text.Encoded()));
            expected.TryAdd(text, expected.Count);
            Assert.Equal(expected[text], set.Add(text.Encoded()));
            Assert.Equal(text, set[expected[text]].Decoded());
        }
    }
}
