# Scores each file by its count of ones.
open my $scores, '>', $ENV{UGP3_FITNESS_FILE} or die $!;
for my $name (@ARGV) {
  open my $file, '<', $name or die $!;
  my $text = do { local $/; <$file> };
  print $scores $text =~ tr/1//, "\n";
}
