package payments

# A name in a link is only the word of that link's issuer, so agents are known by their issuers.
approved := {"https://auth.example.com", "https://agent.example.com"}

default decision := {"allow": false}

# The budget is in euros a day, for all who act for one user.
decision := {"allow": true, "budget": 100} if {
	"buyer" in input.roles
	startswith(input.chain[0].sub, "user:")
	count(input.chain) <= 3
	every link in input.chain {
		link.iss in approved
	}
}
