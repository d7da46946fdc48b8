from chandlery.cli import main

main()
