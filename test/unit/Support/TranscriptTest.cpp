//===- TranscriptTest.cpp - What a long dialogue keeps --------------------===//

#include "Tools/StandIn/CommandSplitter.h"
#include <gtest/gtest.h>

using namespace catalia;

/// Feeds \p Script a byte at a time, as the slowest client would.
static std::vector<RawCommand> split(StringRef Script) {
  CommandSplitter Splitter;
  std::vector<RawCommand> Commands;
  for (char C : Script) {
    Splitter.append({&C, 1});
    while (std::optional<RawCommand> Next = Splitter.take())
      Commands.push_back(*Next);
  }
  return Commands;
}

static std::string keep(StringRef Script) {
  Transcript Live;
  for (const RawCommand &Next : split(Script))
    Live.add(Next);
  std::string Kept;
  for (const Transcript::Entry &Each : Live.entries())
    Kept += Each.Command.Text;
  return Kept;
}

TEST(CommandSplitter, IgnoresParenthesesInStringsNamesAndComments) {
  std::vector<std::string> Texts;
  for (const RawCommand &Next :
       split("(a \")\"\"\" |)| ;)\n #|)|# (b)) ) x(c) #|(|# (d"))
    Texts.push_back(Next.Text);
  EXPECT_EQ(Texts, (std::vector<std::string>{"(a \")\"\"\" |)| ;)\n #|)|# (b))",
                                             " )", " x", "(c)"}));
}

TEST(Transcript, ForgetsRequestsAndWhatWasPopped) {
  EXPECT_EQ(keep("(assert a)(push)(assert b)(check-sat)(pop)(get-model)"),
            "(assert a)");
  EXPECT_EQ(keep("(push)(assert a)(push 2)(assert b)(pop 3)(pop)"), "");
  EXPECT_EQ(keep("(push 2)(assert a)(pop)"), "(push 2)(assert a)(pop)");
  EXPECT_EQ(keep("(push 2)(assert a)(pop)(assert b)(pop)"), "");
}

TEST(Transcript, KeepsWhatOutlivesItsLevel) {
  EXPECT_EQ(keep("(push)(set-option :a 1)(pop)(push)(set-option :a 2)(pop)"),
            "(set-option :a 2)");
  for (StringRef Script :
       {"(assert a)(push)(reset-assertions)(pop)",
        "(set-option :global-declarations true)(push)(declare-sort S)(pop)"})
    EXPECT_EQ(keep(Script), Script);
  EXPECT_EQ(keep("(set-option :a 1)(push)(assert a)(reset)(pop)(reset)"),
            "(set-option :a 1)(reset)");
}

TEST(Layout, KeepsEachCommandAtItsPlace) {
  std::vector<RawCommand> Commands = split("(a)(b\n)  (c) (d)");
  Layout Placed;
  std::string Text = Placed.place(Commands[0]);
  EXPECT_EQ(Text + Placed.place(Commands[3]), "(a)\n       (d)");
}
